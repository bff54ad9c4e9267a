// Holds reset from configuration until the clock has been good for four of its cycles, and again
// whenever it is not. clock_good may be asynchronous.
`default_nettype none

module power_on_reset (
    input  wire clk,
    input  wire clock_good,
    output reg  reset = 1
);
    reg [4:0] history = 0;  // Its first two stages guard against metastability.

    always @(posedge clk) begin
        history <= {history[3:0], clock_good};
        reset   <= !(&history[4:1]);
    end
endmodule
