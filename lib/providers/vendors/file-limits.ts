import type { FileLimits } from "../provider.ts";
import type { PresetName, ProviderKind } from "./presets.ts";

/** The vendors that take fewer files in one request than Anthropic does, whose limits are assumed of the others. */
export const FILE_LIMITS: Partial<Record<ProviderKind | PresetName, FileLimits>> = {
  // Bedrock also refuses a picture of over 3.75 MB. A fitted one stays below that: 2,000 pixels a side of the
  // harshest noise make a JPEG of 3.4 MB.
  bedrock: { pictures: 20, pdfs: 5, pdfBytes: 4_500_000 },
  groq: { pictures: 5 },
  mistral: { pictures: 8 },
};
