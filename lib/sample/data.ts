// A made-up shop for office furniture. Nothing changes these records.

export const PRODUCTS = [
  { name: "Standing desk", price: "$640.00", inStock: 14, warranty: "10 years", details: "Oak top, 140 × 70 cm" },
  { name: "Mesh chair", price: "$310.00", inStock: 32, warranty: "5 years", details: "Adjustable arms and back" },
  { name: "Reading lamp", price: "$58.00", inStock: 0, warranty: "2 years", details: "Dimmable, with a clamp" },
  { name: "Monitor arm", price: "$89.00", inStock: 51, warranty: "5 years", details: "For screens of up to 9 kg" },
  { name: "Cable tray", price: "$24.00", inStock: 120, warranty: "2 years", details: "Steel, 60 cm" },
];

export const ORDERS = [
  {
    order: "ORD-1041",
    items: "2 × Reading lamp",
    status: "Returned",
    delivery: "Back at the warehouse",
    invoice: "INV-2041",
  },
  {
    order: "ORD-1042",
    items: "1 × Standing desk",
    status: "Shipped",
    delivery: "In 2 working days",
    invoice: "INV-2042",
  },
  {
    order: "ORD-1043",
    items: "4 × Mesh chair",
    status: "Being packed",
    delivery: "In 5 working days",
    invoice: "INV-2043",
  },
  {
    order: "ORD-1044",
    items: "1 × Monitor arm",
    status: "Delivered",
    delivery: "Left at reception",
    invoice: "INV-2044",
  },
];

export const INVOICES = [
  { invoice: "INV-2041", order: "ORD-1041", total: "$116.00", status: "Paid" },
  { invoice: "INV-2042", order: "ORD-1042", total: "$640.00", status: "Paid" },
  { invoice: "INV-2043", order: "ORD-1043", total: "$1,240.00", status: "Unpaid" },
  { invoice: "INV-2044", order: "ORD-1044", total: "$89.00", status: "Paid" },
];
