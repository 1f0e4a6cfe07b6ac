// Typed data from free text, corrected until it is valid. Needs OPENAI_API_KEY.
import { Agent, SchemaSelfCorrection, z } from "switchboard";

class InvoiceReader extends Agent {
  static model = "gpt-4o";
  static instructions = "Extract the invoice. Leave out what the text does not say.";
  static schema = z.object({
    number: z.string().regex(/^INV-\d+$/),
    lines: z.array(z.object({ item: z.string(), amount: z.number() })),
    dueDate: z.iso.date().optional(),
  });
  static middlewares = [SchemaSelfCorrection({ maxRetries: 3 })];
}

const { structured: invoice } = await InvoiceReader.ask("INV-204: hosting, 80 euros; support, 45 euros.");
const total: number = invoice.lines.reduce((sum, line) => sum + line.amount, 0);
console.log(`${invoice.number} totals ${total}, due ${invoice.dueDate ?? "on receipt"}`);
