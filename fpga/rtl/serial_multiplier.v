// Unsigned shift-and-add multiplier: one bit of the multiplier a clock, lowest first.
// Result     n clocks after clear, product is floor(multiplicand * multiplier / 2^n), exactly.
// Timing     It never stops, so read product on that very clock.
// Reset      None but clear.
`default_nettype none

module serial_multiplier #(
    parameter WIDTH = 32
) (
    input  wire             clk,
    input  wire             clear,
    input  wire [WIDTH-1:0] multiplicand,
    input  wire             multiplier_bit,
    output reg  [WIDTH-1:0] product
);
    // Choosing after the adder, not before it, lets one LUT a bit do both.
    wire [WIDTH:0] sum = {1'b0, product} + {1'b0, multiplicand};
    wire           unused_lowest_bit = sum[0];

    always @(posedge clk)
        if (clear) product <= 0;
        else product <= multiplier_bit ? sum[WIDTH:1] : product >> 1;
endmodule
