set(SINEWRIGHT_FPGA_FREQUENCY 997 CACHE STRING "The bitstreams' frequency at power-up, in Hz")
set(SINEWRIGHT_FPGA_LEVEL -20 CACHE STRING "The bitstreams' level at power-up, in dBFS")
set(SINEWRIGHT_FPGA_SPI_DIVIDER 1 CACHE STRING "Divides the MAX5216's 43.5 MHz SCLK and its 1.5 MHz rate")
set(SINEWRIGHT_FPGA_BOARD max5216 CACHE STRING "The bitstream that the flash target writes")
set_property(CACHE SINEWRIGHT_FPGA_BOARD PROPERTY STRINGS max5216 i2s)
if(NOT SINEWRIGHT_FPGA_BOARD MATCHES "^(max5216|i2s)$")
    message(FATAL_ERROR "SINEWRIGHT_FPGA_BOARD is '${SINEWRIGHT_FPGA_BOARD}'; it must be max5216 or i2s")
endif()

find_program(SINEWRIGHT_PYTHON python3 HINTS /usr/bin REQUIRED)

# A rule for one bitstream; further arguments go to build_bitstream.py.
function(sinewright_bitstream board output)
    set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
    file(GLOB sources CONFIGURE_DEPENDS ${here}/*/*.v ${here}/boards/*.pcf)
    cmake_path(GET output FILENAME name)
    add_custom_command(OUTPUT ${output}
        COMMAND ${SINEWRIGHT_PYTHON} ${here}/build_bitstream.py ${board} ${output} ${ARGN}
        DEPENDS ${sources} ${here}/build_bitstream.py
        COMMENT "Synthesising, placing and routing ${name}" VERBATIM)
endfunction()

set(stem ${CMAKE_CURRENT_BINARY_DIR}/icestick)
set(tone --frequency=${SINEWRIGHT_FPGA_FREQUENCY} --level=${SINEWRIGHT_FPGA_LEVEL})
sinewright_bitstream(max5216 ${stem}-max5216.bin ${tone} --spi-divider=${SINEWRIGHT_FPGA_SPI_DIVIDER})
sinewright_bitstream(i2s ${stem}-i2s.bin ${tone})
add_custom_target(bitstream ALL DEPENDS ${stem}-max5216.bin ${stem}-i2s.bin)
install(FILES ${stem}-max5216.bin ${stem}-i2s.bin DESTINATION ${CMAKE_INSTALL_DATADIR}/sinewright/fpga)

foreach(board max5216 i2s)
    add_custom_target(flash-${board} COMMAND iceprog ${stem}-${board}.bin USES_TERMINAL VERBATIM)
    add_dependencies(flash-${board} bitstream)
endforeach()
add_custom_target(flash)
add_dependencies(flash flash-${SINEWRIGHT_FPGA_BOARD})
