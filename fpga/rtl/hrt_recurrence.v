// Reinsch's recurrence, d -= 4 sin^2(word / 2) y and y += d, reseeded every 2^BLOCK_BITS samples.
// It is the twin of Block in Source/algorithms/HrtModel.h.
// Formats    y and d are Q2.(WIDTH-2); sample is two's complement; hrt_seeder describes the seeds.
// Timing     Ticks are MULTIPLIER_BITS + 3 clocks apart or more, and 22 or more. sample changes
//            two clocks after a tick. The last sample of a block empties the queue of seeds, and
//            seeds_taken is then high for one clock.
// Reset      Synchronous; the first block after it is silent.
`default_nettype none

module hrt_recurrence #(
    parameter SAMPLE_BITS     = 16,
    parameter WIDTH           = 32,
    parameter MULTIPLIER_BITS = 26,
    parameter BLOCK_BITS      = 6
) (
    input  wire                   clk,
    input  wire                   reset,
    input  wire                   tick,
    input  wire [      WIDTH-1:0] seed,
    input  wire                   seed_flag,
    output reg                    pop,
    output reg                    seeds_taken,
    output reg  [SAMPLE_BITS-1:0] sample
);
    reg [WIDTH-1:0] coefficient, y, d;
    reg             alternates;  // The recurrence runs at the tone's distance from Nyquist.
    wire            y_negative = y[WIDTH-1];

    // ---- Where we are in the block, and in the sample -----------------------------------------
    localparam STEP_BITS = $clog2(MULTIPLIER_BITS + 3);

    reg [BLOCK_BITS-1:0] index;
    reg [ STEP_BITS-1:0] step;       // Clocks since the tick; it runs out and rests at zero.
    reg                  reseeding;  // The block's last sample: load the next block's y and d.
    reg                  fresh;      // Its first: d is already right.

    always @(posedge clk)
        if (reset) begin
            {index, step, reseeding, fresh} <= 0;
        end else if (tick) begin
            index     <= index + 1;
            step      <= 1;
            reseeding <= &index;
            fresh     <= reseeding;
        end else if (step != 0) begin
            step <= step + 1;
        end

    // ---- The schedule; each strobe acts one clock after its step -------------------------------
    // Seeds enter through the adders that are there anyway, which saves two multiplexers a bit.
    localparam [STEP_BITS-1:0]
        TAKE_COEFFICIENT = 3,   // y = d = 0
        ADD_FIRST        = 7,   // d = y0
        MOVE_FIRST       = 11,  // y = y0, d = 0
        SUBTRACT_FIRST   = 15,  // d = -y0
        ADD_SECOND       = 19,  // d = y1 - y0
        PRODUCT_READY    = MULTIPLIER_BITS[STEP_BITS-1:0];

    reg take_coefficient, clear_d, update_d, update_y, subtract;

    always @(posedge clk) begin
        take_coefficient <= reseeding && step == TAKE_COEFFICIENT;
        clear_d          <= reseeding && (step == TAKE_COEFFICIENT || step == MOVE_FIRST);
        pop              <= reseeding && (step == TAKE_COEFFICIENT || step == SUBTRACT_FIRST);
        seeds_taken      <= reseeding && step == ADD_SECOND;

        if (reseeding) begin
            update_d <= step == ADD_FIRST || step == SUBTRACT_FIRST || step == ADD_SECOND;
            update_y <= step == MOVE_FIRST;
            subtract <= seed_flag ^ (step == SUBTRACT_FIRST) ^ (step == ADD_SECOND && alternates);
        end else begin
            update_d <= step == PRODUCT_READY && !fresh;
            update_y <= step == PRODUCT_READY + 1;
            subtract <= !y_negative;
        end
    end

    // ---- The arithmetic -----------------------------------------------------------------------
    reg  [MULTIPLIER_BITS-1:0] y_bits;
    wire [            WIDTH:0] product;  // coefficient |y|; the step from Q0 to Q2 is the factor 4.
    wire                       unused_product_top = product[WIDTH];

    serial_multiplier #(.WIDTH(WIDTH + 1)) multiplier (
        .clk(clk), .clear(tick), .multiplicand({coefficient, 1'b0}),
        .multiplier_bit(y_bits[0] ^ y_negative), .product(product)
    );

    // The extra lowest bit carries the 1 that makes a complement a negation.
    wire [WIDTH-1:0] operand = (reseeding ? seed : product[WIDTH-1:0]) ^ {WIDTH{subtract}};
    wire [  WIDTH:0] next_d = {d, 1'b1} + {operand, subtract};
    wire             unused_carry_bit = next_d[0];

    always @(posedge clk) begin
        y_bits <= tick ? y[WIDTH-2-:MULTIPLIER_BITS] : y_bits >> 1;

        if (reset) {alternates, coefficient} <= 0;
        else if (take_coefficient) {alternates, coefficient} <= {seed_flag, seed};

        if (reset || clear_d) d <= 0;
        else if (update_d) d <= next_d[WIDTH:1];

        if (reset || take_coefficient) y <= 0;
        else if (update_y) y <= y + d;
    end

    // ---- The output: negate odd samples if need be, round to nearest, saturate -----------------
    wire [SAMPLE_BITS+1:0] half_codes =
        y[WIDTH-1-:SAMPLE_BITS+2] ^ {(SAMPLE_BITS + 2) {alternates && index[0]}};
    reg  [  SAMPLE_BITS:0] rounded;
    wire                   negative = rounded[SAMPLE_BITS];

    always @(posedge clk) begin
        if (tick) rounded <= half_codes[SAMPLE_BITS+1:1] + {{SAMPLE_BITS{1'b0}}, half_codes[0]};

        if (rounded[SAMPLE_BITS-1] == negative) sample <= rounded[SAMPLE_BITS-1:0];
        else sample <= {negative, {(SAMPLE_BITS - 1) {!negative}}};
    end
endmodule
