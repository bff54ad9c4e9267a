# What the library links. Its own build reads this, and so does its installed package.
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SinewrightFFTW REQUIRED IMPORTED_TARGET GLOBAL fftw3)
