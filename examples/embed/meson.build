# meson setup build && meson test -C build
# It uses an installed crible, or else the one that subprojects/crible.wrap names.
project('guarded', 'c', 'cpp')

crible = dependency('crible', fallback: 'crible')
test('c', executable('test-c', 'main.c', dependencies: crible))
test('c++', executable('test-cpp', 'main.cpp', dependencies: crible))

foreach battery : ['classic', 'smallcrush']
  test(battery, find_program('crible'),
    args: ['test', files('../plugins/shortest.c'), '--battery', battery, '--retest'],
  )
endforeach
