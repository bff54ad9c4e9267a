// The tone's settings, and the serial protocol that sets and reports them: the board's half of
// Standalone/board/Protocol.h, described in docs/fpga.md.
// Frames     Only a frame's first byte has its top bit set, so it always starts a frame afresh.
//            The rest carry seven bits each, and end with a CRC-14. A bad frame gets no reply.
// Timing     The settings change all at once, on a clock when accept is high; the reply follows.
//            Bytes that arrive between a good request and the end of its reply are dropped.
// Reset      Synchronous, to INITIAL_WORD and INITIAL_LEVEL, not muted.
`default_nettype none

module control_port #(
    parameter        CLOCK_HZ      = 12_000_000,
    parameter        RATE_HZ       = 46_875,  // Only reported, as SAMPLE_BITS is.
    parameter        SAMPLE_BITS   = 24,
    parameter [39:0] INITIAL_WORD  = 0,
    parameter [23:0] INITIAL_LEVEL = 0
) (
    input  wire        clk,
    input  wire        reset,
    input  wire        rx,
    output wire        tx,
    input  wire        accept,
    output reg  [39:0] word,
    output reg  [23:0] level,
    output reg         mute
);
    localparam BAUD = 115_200;
    localparam CLOCKS_PER_BIT = (CLOCK_HZ + BAUD / 2) / BAUD;
    localparam [7:0] READ = 8'h90, WRITE = 8'h91, STATUS = 8'h92;
    localparam [4:0] LAST_SETTING = 10, LAST_OF_REQUEST = 12, LAST_OF_STATUS = 17;
    localparam [13:0] POLYNOMIAL = 14'h0805;  // x^14 + x^11 + x^2 + 1

    function [13:0] crc_step(input [13:0] previous, input [6:0] septet);
        integer i;
        begin
            crc_step = previous ^ {septet, 7'b0};
            for (i = 0; i < 7; i = i + 1)
                crc_step = (crc_step << 1) ^ (crc_step[13] ? POLYNOMIAL : 14'b0);
        end
    endfunction

    localparam [2:0] LISTEN = 3'd0, CHECK = 3'd1, APPLY = 3'd2, FETCH = 3'd3, REPLY = 3'd4;

    reg [ 2:0] state;
    reg [ 4:0] position;  // In the frame. While listening, zero means between frames.
    reg [13:0] crc;
    reg        fold;      // Take the byte just received or sent into the CRC.
    reg        writing;   // The request is a WRITE.
    reg        send;

    // ---- Requests -----------------------------------------------------------------------------
    wire [7:0] received;
    wire       received_valid;

    uart_rx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) receiver (
        .clk(clk), .reset(reset), .rx(rx), .data(received), .valid(received_valid)
    );

    wire heard = state == LISTEN && received_valid;
    wire frame_starts = heard && received[7];
    wire frame_goes_on = heard && !received[7] && position != 0;

    // ---- The settings, and the ten septets that carry them in and out --------------------------
    reg [69:0] buffer;
    reg        shift;

    always @(posedge clk) begin
        shift <= (frame_goes_on || send) && position != 0 && position <= LAST_SETTING;

        if (state == FETCH) buffer <= {5'b0, mute, level, word};
        else if (shift) buffer <= {buffer[62:0], received[6:0]};

        if (reset) {mute, level, word} <= {1'b0, INITIAL_LEVEL, INITIAL_WORD};
        else if (state == APPLY && accept && writing) {mute, level, word} <= buffer[64:0];
    end

    // ---- Replies ------------------------------------------------------------------------------
    reg [6:0] septet;

    always @(posedge clk)
        case (position)
            0:       septet <= STATUS[6:0];
            11:      septet <= SAMPLE_BITS[6:0];
            12:      septet <= RATE_HZ[27:21];
            13:      septet <= RATE_HZ[20:14];
            14:      septet <= RATE_HZ[13:7];
            15:      septet <= RATE_HZ[6:0];
            // Folding the CRC's top half into itself moves the lower half up.
            16, 17:  septet <= crc[13:7];
            default: septet <= buffer[69:63];
        endcase

    wire sending;

    uart_tx #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) transmitter (
        .clk(clk), .reset(reset), .data({position == 0, septet}), .send(send), .busy(sending),
        .tx(tx)
    );

    // ---- The conversation ---------------------------------------------------------------------
    always @(posedge clk) begin
        send <= state == REPLY && !sending && !send;
        fold <= frame_starts || frame_goes_on || send;

        if (frame_starts) crc <= 0;
        else if (fold) crc <= crc_step(crc, state == REPLY ? septet : received[6:0]);

        case (state)
            LISTEN:
                if (frame_starts) begin
                    position <= received == READ || received == WRITE ? 1 : 0;
                    writing  <= received == WRITE;
                end else if (frame_goes_on) begin
                    position <= position + 1;
                    if (position == LAST_OF_REQUEST) state <= CHECK;
                end
            CHECK: begin
                position <= 0;
                if (!fold) state <= crc == 0 ? APPLY : LISTEN;
            end
            APPLY: if (accept) state <= FETCH;
            FETCH: state <= REPLY;
            default:  // REPLY
                if (send) begin
                    position <= position == LAST_OF_STATUS ? 0 : position + 1;
                    if (position == LAST_OF_STATUS) state <= LISTEN;
                end
        endcase

        if (reset) {state, position} <= {LISTEN, 5'd0};
    end
endmodule
