// Sends every sample to both channels of an I2S DAC, and sets the pace: a tick every 256 clocks,
// so clk can serve as the DAC's system clock.
// Frame      64 bit clocks; left while lrck is low. A word starts one bit after lrck changes, is
//            two's complement, highest bit first, and is padded with zeros.
// Timing     lrck and data change as bck falls. sample must hold from two clocks after a tick until
//            the next.
// Reset      Synchronous; it restarts at the end of a right channel.
`default_nettype none

module i2s_link #(
    parameter SAMPLE_BITS = 24
) (
    input  wire                   clk,
    input  wire                   reset,
    output reg                    tick,
    input  wire [SAMPLE_BITS-1:0] sample,
    output reg                    bck,
    output reg                    lrck,
    output reg                    data
);
    reg  [ 7:0] count;
    wire [ 4:0] slot = count[6:2];
    wire [31:0] half_frame = {1'b0, sample, {(31 - SAMPLE_BITS) {1'b0}}};

    always @(posedge clk) begin
        count <= reset ? 8'hFC : count + 1;
        tick  <= &count;
        bck   <= count[1];
        lrck  <= count[7];
        data  <= half_frame[~slot];
    end
endmodule
