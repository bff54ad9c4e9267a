find_package(verilator QUIET)
if(NOT verilator_FOUND)
    message(WARNING "The bitstreams cannot be tested without Verilator")
    return()
endif()
find_package(Threads REQUIRED)

set(rtl ${PROJECT_SOURCE_DIR}/fpga/rtl)
set(boards ${PROJECT_SOURCE_DIR}/fpga/boards)
set(cells ${CMAKE_CURRENT_SOURCE_DIR}/cells)
set(out ${CMAKE_CURRENT_BINARY_DIR})
file(GLOB rtl_sources CONFIGURE_DEPENDS ${rtl}/*.v)

# ---- Lint ----
function(sinewright_verilog_lint name top)
    add_test(NAME fpga/lint-${name} COMMAND ${VERILATOR_BIN} --lint-only -Wall --timing --timescale 1ps/1ps
        -y ${rtl} -y ${boards} -y ${cells} ${boards}/${top}.v ${ARGN})
endfunction()
sinewright_verilog_lint(max5216 icestick_max5216)
sinewright_verilog_lint(max5216-slow icestick_max5216 -GSPI_DIVIDER=30)
sinewright_verilog_lint(i2s icestick_i2s)

# ---- Verilated models ----
set(runtime ${VERILATOR_ROOT}/include)
add_library(fpga-models STATIC
    ${runtime}/verilated.cpp ${runtime}/verilated_threads.cpp ${runtime}/verilated_timing.cpp)
target_include_directories(fpga-models SYSTEM PUBLIC ${runtime} ${runtime}/vltstd)
target_compile_definitions(fpga-models PUBLIC VL_TIME_CONTEXT)
target_compile_options(fpga-models PRIVATE -w -O1) # Higher levels take longer to compile than they save.
target_link_libraries(fpga-models PUBLIC Threads::Threads)
add_dependencies(fpga-models bitstream)

# Adds the class `name`. Verilator's own verilate() runs while configuring, when there is no bitstream yet.
function(sinewright_verilate name source)
    add_custom_command(OUTPUT ${out}/${name}.cpp BYPRODUCTS ${out}/${name}/${name}.h
        COMMAND ${CMAKE_COMMAND} -E rm -rf ${name}
        COMMAND ${VERILATOR_BIN} --cc -O3 --prefix ${name} --Mdir ${name} ${source} ${ARGN}
        COMMAND sh -c "cat ${name}/*.cpp > ${name}.cpp"
        DEPENDS ${source} ${rtl_sources} ${cells}/SB_PLL40_CORE.v
        COMMENT "Verilating ${name}" VERBATIM)
    target_sources(fpga-models PRIVATE ${out}/${name}.cpp)
    target_include_directories(fpga-models SYSTEM PUBLIC ${out}/${name})
endfunction()

function(sinewright_verilate_bitstream name bitstream)
    add_custom_command(OUTPUT ${out}/${name}.v
        COMMAND ${SINEWRIGHT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/decompile.py ${bitstream} ${name}.v
        DEPENDS ${bitstream} decompile.py
        COMMENT "Decompiling the bitstream for ${name}" VERBATIM)
    sinewright_verilate(${name} ${out}/${name}.v
        --top-module chip -y ${cells} --timing --timescale 1ps/1ps -Wno-lint -Wno-UNOPTFLAT)
endfunction()

# The tests expect the default tone and link, so a build with others makes its own pair for them.
set(tested ${PROJECT_BINARY_DIR}/fpga)
if(NOT "${SINEWRIGHT_FPGA_FREQUENCY} ${SINEWRIGHT_FPGA_LEVEL} ${SINEWRIGHT_FPGA_SPI_DIVIDER}" STREQUAL "997 -20 1")
    set(tested ${out})
    sinewright_bitstream(max5216 ${out}/icestick-max5216.bin)
    sinewright_bitstream(i2s ${out}/icestick-i2s.bin)
endif()
file(WRITE ${out}/tested-bitstreams.txt ${tested})
sinewright_bitstream(max5216 ${out}/custom.bin --frequency=6750.5 --level=-6 --spi-divider=3)

sinewright_verilate(Core16 ${rtl}/hrt_core.v -y ${rtl} -GSAMPLE_BITS=16)
sinewright_verilate(Core24 ${rtl}/hrt_core.v -y ${rtl} -GSAMPLE_BITS=24)
sinewright_verilate_bitstream(Max5216Chip ${tested}/icestick-max5216.bin)
sinewright_verilate_bitstream(I2sChip ${tested}/icestick-i2s.bin)
sinewright_verilate_bitstream(CustomChip ${out}/custom.bin)

# ---- The simulated board, and the tests ----
add_library(fpga-simulator STATIC simulator/Dacs.cpp simulator/SimulatedBoard.cpp)
target_link_libraries(fpga-simulator PUBLIC fpga-models)
sinewright_strict(fpga-simulator)

add_executable(simulated-board simulator/Main.cpp)
target_link_libraries(simulated-board PRIVATE fpga-simulator)
sinewright_strict(simulated-board)

sinewright_catch_test(test-fpga BitstreamTest.cpp CoreTest.cpp)
target_link_libraries(test-fpga PRIVATE fpga-simulator)
