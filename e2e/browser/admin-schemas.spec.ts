import { expect, expectAccessible, test } from "./fixtures.ts";

test("a schema is built, edited as JSON, tried and deleted, and is never saved as other than what is shown", async ({
  page,
  vendor,
  signedInAdmin: admin,
}) => {
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const field = (label: string) => page.getByLabel(label, { exact: true });
  await page.goto("/admin/schemas");
  await page.getByRole("link", { name: "New schema" }).click();
  await field("Key").fill("receipt");
  await press("Start from a sample");
  await field("Sample JSON").fill("{shop");
  await press("Use sample");
  await expect(field("Sample JSON")).toHaveAccessibleDescription(/not valid JSON/);
  await field("Sample JSON").fill('{"shop": "Corner", "lines": [{"price": 2.5}]}');
  await press("Use sample");
  await expect(field("Type of field 2.1")).toHaveValue("number");

  await press("Add field");
  await press("Save");
  await expect(field("Name of field 3")).toHaveAccessibleDescription("Enter a name for this field.");
  await expect(field("Name of field 3")).toBeFocused();
  await field("Name of field 3").fill("shop");
  await expect(field("Name of field 3")).toHaveAccessibleDescription(/also named "shop"/);
  await field("Name of field 3").fill("paid");
  await field("Type of field 3").selectOption("Choice");
  await field("Choices of field 3").fill("cash\ncard\n");
  await field("Optional: field 3").check();
  await press("Move field 3 up");

  await press("JSON Schema");
  const typed = JSON.parse(await field("JSON Schema").inputValue());
  await field("JSON Schema").fill('{"type": ');
  await press("Save");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("not valid JSON");
  await expect(field("JSON Schema")).toHaveValue('{"type": ');
  expect((await admin.send("GET", "/schemas/receipt")).status).toBe(404);
  typed.properties.shop.minLength = 2;
  typed.properties.tip = { anyOf: [{ type: "number" }, { type: "string" }] };
  await field("JSON Schema").fill(JSON.stringify(typed));
  await press("Builder");
  await expect(page.getByText("cannot show this part (anyOf)")).toBeVisible();
  await field("Name of field 1").fill("store");

  vendor.reply({ text: '{"store":"C","lines":[]}' }, { text: '{"store":"Corner","lines":[{"price":2.5}]}' });
  await field("Text").fill("Corner, one coffee, 2.50");
  await press("Run");
  const result = page.getByRole("region", { name: "Result" });
  await expect(result).toContainText(/Attempt 1 was made again[\s\S]*Corner[\s\S]*\$0\.0/);
  await expectAccessible(page);

  await press("Save");
  await expect(page.getByRole("heading", { name: "receipt", exact: true })).toBeVisible();
  await field("Description").fill("A till receipt");
  await press("Save");
  await expect(page.getByText("Unsaved changes")).toBeHidden();
  const { jsonSchema, description } = await admin.get("/schemas/receipt");
  expect(description).toBe("A till receipt");
  expect(jsonSchema.required).toEqual(["store", "lines"]);
  expect(Object.entries(jsonSchema.properties)).toEqual([
    ["store", { type: "string", minLength: 2 }],
    ["paid", { type: "string", enum: ["cash", "card"] }],
    ["lines", typed.properties.lines],
    ["tip", typed.properties.tip],
  ]);

  await admin.put("/agents/clerk", { name: "Clerk", instructions: "", model: "chat", schema: "receipt" });
  await page.goto("/admin/schemas");
  await expect(page.getByText("Used by Clerk")).toBeVisible();
  await admin.delete("/agents/clerk");
  await page.getByRole("link", { name: "receipt", exact: true }).click();
  await press("Delete");
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL("/admin/schemas");
  await expect(page.getByRole("link", { name: "receipt", exact: true })).toBeHidden();
});
