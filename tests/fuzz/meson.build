foreach name : ['integer', 'options', 'source', 'text']
  executable(name, name + '.c',
    name == 'options' ? option_sources : [],
    dependencies: libcrible_dep,
    # Otherwise they are only listed, for the linters.
    build_by_default: get_option('fuzz'),
    link_args: '-fsanitize=fuzzer',
  )
endforeach
