// iCEstick with a MAX5216 on its Pmod socket: 16 bits, a sample every 29 bit times.
// Clock      43.5 MHz from the PLL, which makes the rate a round 1.5 MHz / SPI_DIVIDER and keeps
//            SCLK under 50 MHz.
// Reset      Until the PLL locks; then it plays INITIAL_WORD at INITIAL_LEVEL.
`default_nettype none

module icestick_max5216 #(
    parameter [39:0] INITIAL_WORD  = 0,
    parameter [23:0] INITIAL_LEVEL = 0,
    parameter        SPI_DIVIDER   = 1
) (
    input  wire clk_12mhz,
    input  wire uart_rx,
    output wire uart_tx,
    output wire led,  // Lit unless muted.
    output wire dac_cs_n,
    output wire dac_din,
    output wire dac_sclk
);
    localparam CLOCK_HZ = 43_500_000;

    wire clk, locked, reset;

    // 12 MHz * (DIVF + 1) / 2^DIVQ, with the VCO at 696 MHz.
    /* verilator lint_off PINMISSING */  // An iCE40 cell's other ports are meant to be left open.
    SB_PLL40_CORE #(
        .FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(7'd57), .DIVQ(3'd4), .FILTER_RANGE(3'd1)
    ) pll (
        .REFERENCECLK(clk_12mhz), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(clk), .LOCK(locked)
    );
    /* verilator lint_on PINMISSING */

    power_on_reset power_on (.clk(clk), .clock_good(locked), .reset(reset));

    wire [15:0] sample;
    wire [ 1:0] sclk;
    wire        tick, mute, cs_n, din;

    tone_generator #(
        .CLOCK_HZ(CLOCK_HZ), .RATE_HZ(CLOCK_HZ / (29 * SPI_DIVIDER)), .SAMPLE_BITS(16),
        .INITIAL_WORD(INITIAL_WORD), .INITIAL_LEVEL(INITIAL_LEVEL)
    ) generator (
        .clk(clk), .reset(reset), .rx(uart_rx), .tx(uart_tx), .tick(tick), .sample(sample),
        .mute(mute)
    );

    max5216_link #(.DIVIDER(SPI_DIVIDER)) link (
        .clk(clk), .reset(reset), .tick(tick), .sample(sample), .cs_n(cs_n), .din(din), .sclk(sclk)
    );

    ice40_output cs_pad   (.clk(clk), .halves({2{cs_n}}), .pin(dac_cs_n));
    ice40_output din_pad  (.clk(clk), .halves({2{din}}),  .pin(dac_din));
    ice40_output sclk_pad (.clk(clk), .halves(sclk),      .pin(dac_sclk));

    assign led = !mute;
endmodule
