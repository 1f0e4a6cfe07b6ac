export const SUMMARY_PURPOSE = "summary";
