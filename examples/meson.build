examples = {}
foreach name : ['check_file', 'host_driver', 'parse']
  examples += {
    name: executable(name, name + '.c', c_args: strict_warnings, dependencies: dsirx_dep),
  }
endforeach
