# cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(guarded C)
enable_testing()

find_package(PkgConfig REQUIRED)
pkg_check_modules(CRIBLE REQUIRED IMPORTED_TARGET crible)
add_executable(test-c main.c)
target_link_libraries(test-c PkgConfig::CRIBLE)
add_test(NAME c COMMAND test-c)

find_program(CRIBLE_PROGRAM crible REQUIRED)
add_test(NAME smallcrush
  COMMAND ${CRIBLE_PROGRAM} test ${CMAKE_CURRENT_SOURCE_DIR}/../plugins/shortest.c
          --battery smallcrush --retest)
