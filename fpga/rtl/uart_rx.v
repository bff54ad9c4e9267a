// UART receiver: 8 data bits, no parity, one stop bit.
// Timing     valid is high for one clock in the middle of the stop bit, and data then holds for a
//            bit time or more. A byte with a low stop bit is dropped, and so is a short glitch.
// Reset      Synchronous.
`default_nettype none

module uart_rx #(
    parameter CLOCKS_PER_BIT = 104
) (
    input  wire       clk,
    input  wire       reset,
    input  wire       rx,
    output reg  [7:0] data,
    output reg        valid
);
    localparam TIMER_BITS = $clog2(CLOCKS_PER_BIT);
    localparam MIDDLE = CLOCKS_PER_BIT / 2 - 2, LAST = CLOCKS_PER_BIT - 1;
    localparam [3:0] START_BIT = 0, STOP_BIT = 9;

    reg [           2:0] history;  // Two stages against metastability, and one to find an edge.
    reg [TIMER_BITS-1:0] timer;
    reg [           3:0] position;
    reg                  busy, at_middle;
    wire                 line = history[1];

    always @(posedge clk) begin
        history   <= {history[1:0], rx};
        timer     <= !busy || timer == LAST[TIMER_BITS-1:0] ? 0 : timer + 1;
        at_middle <= timer == MIDDLE[TIMER_BITS-1:0];
        valid     <= at_middle && position == STOP_BIT && line;

        if (!busy) begin
            busy     <= history[2] && !line;
            position <= START_BIT;
        end else if (at_middle) begin
            position <= position + 1;
            if (position == STOP_BIT || (position == START_BIT && line)) busy <= 0;
            else data <= {line, data[7:1]};
        end

        if (reset) busy <= 0;
    end
endmodule
