// iCEstick with an I2S DAC such as the PCM5102A on its Pmod socket: 24 bits at 46875 Hz.
// Clock      The 12 MHz oscillator, with no PLL to add jitter. It is also the DAC's system clock,
//            at 256 times the rate.
// Reset      For a few clocks; then it plays INITIAL_WORD at INITIAL_LEVEL.
`default_nettype none

module icestick_i2s #(
    parameter [39:0] INITIAL_WORD  = 0,
    parameter [23:0] INITIAL_LEVEL = 0
) (
    input  wire clk_12mhz,
    input  wire uart_rx,
    output wire uart_tx,
    output wire led,  // Lit unless muted.
    output wire dac_sck,
    output wire dac_bck,
    output wire dac_din,
    output wire dac_lrck
);
    localparam CLOCK_HZ = 12_000_000;

    wire clk = clk_12mhz;
    wire reset;

    power_on_reset power_on (.clk(clk), .clock_good(1'b1), .reset(reset));

    wire [23:0] sample;
    wire        tick, mute;

    tone_generator #(
        .CLOCK_HZ(CLOCK_HZ), .RATE_HZ(CLOCK_HZ / 256), .SAMPLE_BITS(24),
        .INITIAL_WORD(INITIAL_WORD), .INITIAL_LEVEL(INITIAL_LEVEL)
    ) generator (
        .clk(clk), .reset(reset), .rx(uart_rx), .tx(uart_tx), .tick(tick), .sample(sample),
        .mute(mute)
    );

    i2s_link #(.SAMPLE_BITS(24)) link (
        .clk(clk), .reset(reset), .tick(tick), .sample(sample), .bck(dac_bck), .lrck(dac_lrck),
        .data(dac_din)
    );

    ice40_output sck_pad (.clk(clk), .halves(2'b01), .pin(dac_sck));

    assign led = !mute;
endmodule
