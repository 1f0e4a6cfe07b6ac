openapi: 3.1.0
info:
  title: Shop
  version: "1"
servers:
  - url: http://127.0.0.1:4000
paths:
  /orders/{order}:
    get:
      operationId: find_order
      summary: Gives an order's items, total and status.
      parameters:
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: The order
  /orders/{order}/cancel:
    post:
      operationId: cancel_order
      summary: Cancels an order that has not been shipped.
      parameters:
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: The cancelled order
components:
  parameters:
    order:
      name: order
      in: path
      required: true
      description: Its number, such as ORD-1042
      schema:
        type: string
