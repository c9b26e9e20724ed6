foreach name : ['containers', 'integer', 'options', 'source', 'stored', 'text']
  executable(name, name + '.c',
    name == 'options' ? argument_sources : [],
    dependencies: internal_dep,
    # Otherwise they are only listed, for the linters.
    build_by_default: get_option('fuzz'),
    link_args: '-fsanitize=fuzzer',
  )
endforeach
