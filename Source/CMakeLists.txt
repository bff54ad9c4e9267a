find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SinewrightFFTW REQUIRED IMPORTED_TARGET GLOBAL fftw3)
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
sinewright_strict(sinewright)
