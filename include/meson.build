install_subdir('dsirx', install_dir: get_option('includedir'))
