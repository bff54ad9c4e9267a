// Prepares the next block's three seeds while the recurrence plays this one, and owns the phase.
// It is the twin of haversine(), cosine() and Block::seed() in Source/algorithms/HrtModel.h.
// Seeds      A queue of three; seed is its head, and pop moves to the next.
//              1. sin^2(word / 2), Q0.WIDTH. seed_flag: the tone is above a quarter of the rate.
//              2. |level sin(phase)|, Q2.(WIDTH-2). seed_flag: it is negative.
//              3. The same, one word later.
// Timing     They are ready (3 DOUBLINGS + 10) (WIDTH + 4) + 65 clocks after start.
//            word, level and mute may change only on the clock of start.
// Reset      Synchronous; it then starts by itself, at phase zero.
`default_nettype none

module hrt_seeder #(
    parameter PHASE_BITS = 40,
    parameter LEVEL_BITS = 24,
    parameter WIDTH      = 32,
    parameter DOUBLINGS  = 12,
    parameter BLOCK_BITS = 6
) (
    input  wire                  clk,
    input  wire                  reset,
    input  wire                  start,
    input  wire [PHASE_BITS-1:0] word,
    input  wire [LEVEL_BITS-1:0] level,
    input  wire                  mute,
    input  wire                  pop,
    output reg  [     WIDTH-1:0] seed,
    output reg                   seed_flag
);
    localparam [63:0] QUARTER_PI = 64'hC90FDAA22168C234;  // floor(2^64 pi / 4)
    localparam INDEX_BITS = $clog2(WIDTH + 2 * DOUBLINGS);
    localparam COUNT_BITS = INDEX_BITS > BLOCK_BITS ? INDEX_BITS : BLOCK_BITS;

    // ---- The programme ------------------------------------------------------------------------
    localparam [2:0]
        LOAD       = 3'd0,  // Queue z; z = pi / 4.
        ANGLE      = 3'd1,  // z *= the quarter turns to the nearest peak, which gives half the angle.
        SQUARE     = 3'd2,  // z *= z: the second-order Taylor term.
        DOUBLE     = 3'd3,  // z -= z (z >> 2j), for j = DOUBLINGS ... 1.
        COMPLEMENT = 3'd4,  // z = 1/2 - z * 1: half the cosine. The phase moves on by a word.
        SCALE      = 3'd5,  // z *= level / 2.
        ADVANCE    = 3'd6,  // The phase moves on through the rest of the block.
        DONE       = 3'd7;

    reg  [           2:0] op;
    reg                   of_word;  // At work on seed 1.
    reg                   is_last;  // At work on seed 3.
    reg  [INDEX_BITS-2:0] j;        // Zero outside DOUBLE.
    reg  [COUNT_BITS-1:0] count;    // Clocks into this op.

    // A multiplication takes one clock to aim, two to fetch a bit, WIDTH to add and one to finish.
    localparam LAST_ADD = WIDTH + 2;
    localparam LAST_ADVANCE = (1 << BLOCK_BITS) - 3;
    wire multiplying = op != LOAD && op != ADVANCE && op != DONE;
    reg  clear, finish;

    always @(posedge clk) begin
        clear  <= count == 1;
        finish <= multiplying && count == LAST_ADD[COUNT_BITS-1:0] && !reset;
        count  <= (multiplying && !finish) || op == ADVANCE ? count + 1 : 0;

        case (op)
            LOAD:  op <= ANGLE;
            ANGLE: if (finish) op <= SQUARE;
            SQUARE:
                if (finish) begin
                    op <= DOUBLE;
                    j  <= DOUBLINGS[INDEX_BITS-2:0];
                end
            DOUBLE:
                if (finish) begin
                    j <= j - 1;
                    if (j == 1) begin
                        op      <= of_word ? LOAD : COMPLEMENT;
                        of_word <= 0;
                    end
                end
            COMPLEMENT: if (finish) op <= SCALE;
            SCALE:
                if (finish) begin
                    op      <= is_last ? ADVANCE : LOAD;
                    is_last <= !is_last;
                end
            ADVANCE: if (count == LAST_ADVANCE[COUNT_BITS-1:0]) op <= DONE;
            DONE: ;
        endcase

        if (reset || start) begin
            op      <= LOAD;
            of_word <= 1;
            is_last <= 0;
            j       <= 0;
        end
    end

    // ---- The phase, a quarter turn behind, so that its cosine is the tone's sine ---------------
    reg [PHASE_BITS-1:0] phase;

    always @(posedge clk)
        if (reset) phase <= {2'b11, {(PHASE_BITS - 2) {1'b0}}};
        else if ((op == COMPLEMENT && finish) || op == ADVANCE) phase <= phase + word;

    wire [1:0] quadrant = of_word ? word[PHASE_BITS-1-:2] : phase[PHASE_BITS-1-:2];

    // ---- The multiplier's bits, picked one a clock from Q0.WIDTH fractions ---------------------
    localparam SPAN = 1 << INDEX_BITS;

    /* verilator lint_off UNUSEDSIGNAL */  // A fraction keeps only its top WIDTH bits.
    function [SPAN-1:0] fraction(input [63:0] left_aligned);
        fraction = {{(SPAN - WIDTH) {1'b0}}, left_aligned[63-:WIDTH]};
    endfunction
    /* verilator lint_on UNUSEDSIGNAL */

    reg  [WIDTH-1:0] z;
    wire [ SPAN-1:0] z_bits     = fraction({z, {(64 - WIDTH) {1'b0}}});
    wire [ SPAN-1:0] word_bits  = fraction({word[PHASE_BITS-3:0], {(66 - PHASE_BITS) {1'b0}}});
    wire [ SPAN-1:0] phase_bits = fraction({phase[PHASE_BITS-3:0], {(66 - PHASE_BITS) {1'b0}}});
    wire [ SPAN-1:0] level_bits = fraction({1'b0, level, {(63 - LEVEL_BITS) {1'b0}}});

    reg [INDEX_BITS-1:0] index;
    reg z_bit, word_bit, phase_bit, level_bit, multiplier_bit;

    always @(posedge clk) begin
        index     <= count == 0 ? {j, 1'b0} : index + 1;
        z_bit     <= z_bits[index];
        word_bit  <= word_bits[index];
        phase_bit <= phase_bits[index];
        level_bit <= level_bits[index];

        case (op)
            ANGLE:      multiplier_bit <= (of_word ? word_bit : phase_bit) ^ quadrant[0];
            COMPLEMENT: multiplier_bit <= 1;
            // Rounding can take a cosine just below zero, which sets z's top bit; it is then zero.
            SCALE:      multiplier_bit <= level_bit && !mute && !z[WIDTH-1];
            default:    multiplier_bit <= z_bit;
        endcase
    end

    // ---- The arithmetic -----------------------------------------------------------------------
    wire [WIDTH-1:0] product;
    reg              z_flag;

    serial_multiplier #(.WIDTH(WIDTH)) multiplier (
        .clk(clk), .clear(clear), .multiplicand(z), .multiplier_bit(multiplier_bit),
        .product(product)
    );

    // One row of inverters serves both the subtraction and the complement.
    reg              invert, subtract;
    wire [WIDTH-1:0] operand = product ^ {subtract, {(WIDTH - 1) {invert}}};
    wire [  WIDTH:0] difference = {z, 1'b1} + {operand, 1'b1};
    wire             unused_carry_bit = difference[0];

    always @(posedge clk) begin
        invert   <= op == DOUBLE || op == COMPLEMENT;
        subtract <= op == DOUBLE;

        if (op == LOAD) z <= QUARTER_PI[63-:WIDTH];
        else if (finish) z <= subtract ? difference[WIDTH:1] : operand;

        if (op == ANGLE) z_flag <= ^quadrant;
    end

    // ---- The queue; z itself is its tail ------------------------------------------------------
    reg [WIDTH:0] middle;

    always @(posedge clk)
        if (op == LOAD || pop) {seed_flag, seed, middle} <= {middle, z_flag, z};
endmodule
