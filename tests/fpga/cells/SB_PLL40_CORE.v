// A behavioural iCE40 PLL in its simple feedback mode. It times its reference, multiplies that as
// its dividers say, and locks 50 us after power-up if they keep it within its ranges.
`default_nettype none
`timescale 1ps / 1ps

// The bitstream names every port and parameter, though most have no part in this mode.
/* verilator lint_off UNUSED */
module SB_PLL40_CORE #(
    parameter       FEEDBACK_PATH = "SIMPLE",
    parameter [3:0] DIVR = 0,
    parameter [6:0] DIVF = 0,
    parameter [2:0] DIVQ = 0,
    parameter       FILTER_RANGE = 0, PLLOUT_SELECT = "GENCLK", SHIFTREG_DIV_MODE = 0,
    parameter       DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", FDA_FEEDBACK = 0,
    parameter       DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED", FDA_RELATIVE = 0,
    parameter       ENABLE_ICEGATE = 0, TEST_MODE = 0
) (
    input  wire       REFERENCECLK, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input  wire [7:0] DYNAMICDELAY,
    output reg        PLLOUTCORE = 0,
    output reg        LOCK = 0,
    output reg        SDO = 0
);
    /* verilator lint_on UNUSED */
    localparam TIMED_CYCLES = 12;

    real    started, compared_mhz, vco_mhz;
    integer half_period;

    initial begin
        @(posedge REFERENCECLK) started = $realtime;
        repeat (TIMED_CYCLES) @(posedge REFERENCECLK);
        compared_mhz = 1e6 * TIMED_CYCLES / ($realtime - started) / (DIVR + 1.0);
        vco_mhz = compared_mhz * (DIVF + 1.0);
        half_period = $rtoi(0.5e6 * (1 << DIVQ) / vco_mhz + 0.5);

        if (FEEDBACK_PATH == "SIMPLE" && RESETB && !BYPASS && compared_mhz >= 10 && vco_mhz >= 533
            && vco_mhz <= 1066)
            forever begin
                #(half_period) PLLOUTCORE = !PLLOUTCORE;
                LOCK = $realtime >= 50e6;
            end
    end
endmodule
