include(${PROJECT_SOURCE_DIR}/cmake/Dependencies.cmake)
find_library(SINEWRIGHT_FFTW_THREADS NAMES fftw3_threads fftw3 HINTS ${SinewrightFFTW_LIBRARY_DIRS} REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sinewright STATIC ${sources})
add_library(Sinewright::sinewright ALIAS sinewright)
target_compile_features(sinewright PUBLIC cxx_std_20)
target_compile_definitions(sinewright PUBLIC SINEWRIGHT_VERSION="${PROJECT_VERSION}")
target_include_directories(sinewright PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/sinewright>)
target_link_libraries(sinewright
    PUBLIC fmt::fmt Threads::Threads
    PRIVATE ${SINEWRIGHT_FFTW_THREADS} PkgConfig::SinewrightFFTW)
if(SINEWRIGHT_WINDOWS_PREFIX) # See cmake/windows/libm/Functions.c.
    target_link_libraries(sinewright PRIVATE ${SINEWRIGHT_WINDOWS_PREFIX}/lib/libglibc-math.a)
endif()
sinewright_strict(sinewright)
sinewright_precompile(sinewright)

# Each vector target is one file, compiled for its instruction set and chosen at run time.
find_package(xsimd REQUIRED)
target_include_directories(sinewright SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
file(GLOB_RECURSE loops CONFIGURE_DEPENDS algorithms/*.cpp vector/*.cpp engine/Voice*.cpp)
set_property(SOURCE ${loops} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:${SINEWRIGHT_GNU_FLAG}-O3>)
# GCC would put the steps of several vectors, which the kernels interleave, back one after another.
file(GLOB targets CONFIGURE_DEPENDS vector/targets/*.cpp)
set_property(SOURCE ${targets} APPEND PROPERTY COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-fno-tree-ter>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    target_compile_definitions(sinewright PRIVATE SINEWRIGHT_X86_KERNELS)
    set_property(SOURCE vector/targets/Avx2.cpp vector/targets/Avx512.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)
    set_property(SOURCE vector/targets/Avx2.cpp APPEND PROPERTY COMPILE_OPTIONS -mavx2 -mfma)
    # GCC 12 mistakes the undefined vectors in its own AVX-512 header for uninitialised ones.
    set_property(SOURCE vector/targets/Avx512.cpp APPEND PROPERTY COMPILE_OPTIONS
        -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mfma ${SINEWRIGHT_GNU_FLAG}-mprefer-vector-width=512
        $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()

if(MSVC) # __builtin_cpu_supports is in Clang's own library, which clang-cl does not link unasked.
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} /clang:--rtlib=compiler-rt /clang:-print-libgcc-file-name
        OUTPUT_VARIABLE builtins OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    cmake_path(SET builtins NORMALIZE "${builtins}")
    target_link_libraries(sinewright PRIVATE "${builtins}")
    target_compile_options(sinewright PUBLIC /utf-8) # fmt insists on it.
endif()
