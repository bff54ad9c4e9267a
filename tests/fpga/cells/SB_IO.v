// An iCE40 pad as a double-data-rate output, the one mode that the boards use. Only the lint needs
// it: a decompiled bitstream spells its pads out.
`default_nettype none

module SB_IO #(
    parameter [5:0] PIN_TYPE = 0
) (
    output wire PACKAGE_PIN,
    input  wire OUTPUT_CLK,
    input  wire D_OUT_0,
    input  wire D_OUT_1
);
    reg while_high, while_low;

    always @(posedge OUTPUT_CLK) while_high <= D_OUT_0;
    always @(negedge OUTPUT_CLK) while_low <= D_OUT_1;

    assign PACKAGE_PIN = PIN_TYPE[5:2] == 4'b0100 && (OUTPUT_CLK ? while_high : while_low);
endmodule
