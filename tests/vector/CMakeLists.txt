sinewright_catch_test(test-vector KernelsTest.cpp)

add_executable(print-kernels PrintKernels.cpp)
target_include_directories(print-kernels PRIVATE ..)
target_link_libraries(print-kernels PRIVATE sinewright)
sinewright_strict(print-kernels)
