// UART transmitter: 8 data bits, no parity, one stop bit.
// Timing     It takes data on a clock when send is high and busy is low.
// Reset      Synchronous; the line is high from power-up.
`default_nettype none

module uart_tx #(
    parameter CLOCKS_PER_BIT = 104
) (
    input  wire       clk,
    input  wire       reset,
    input  wire [7:0] data,
    input  wire       send,
    output reg        busy,
    output reg        tx = 1
);
    localparam TIMER_BITS = $clog2(CLOCKS_PER_BIT);
    localparam NEXT_TO_LAST = CLOCKS_PER_BIT - 2;
    localparam [3:0] STOP_BIT = 9;

    reg [           8:0] bits;
    reg [TIMER_BITS-1:0] timer;
    reg [           3:0] position;
    reg                  bit_ends;

    always @(posedge clk) begin
        timer    <= !busy || bit_ends ? 0 : timer + 1;
        bit_ends <= timer == NEXT_TO_LAST[TIMER_BITS-1:0];
        tx       <= !busy || bits[0];

        if (!busy) begin
            busy     <= send;
            bits     <= {data, 1'b0};
            position <= 0;
        end else if (bit_ends) begin
            busy     <= position != STOP_BIT;
            bits     <= {1'b1, bits[8:1]};
            position <= position + 1;
        end

        if (reset) busy <= 0;
    end
endmodule
