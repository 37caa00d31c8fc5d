foreach name : ['lane', 'packet', 'reader']
  executable(
    name,
    [name + '.c', name in ['reader'] ? [] : 'digest.c'],
    dependencies: internal_dep,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
