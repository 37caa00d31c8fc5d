<abi-corpus version='2.1' architecture='elf-amd-x86_64' soname='libdsirx.so.1'>
  <elf-function-symbols>
    <elf-symbol name='dsirx_crc' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_crc_slice8' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_crc_table' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_dcs_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_describe' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_dphy_finish' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_dphy_init' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_dphy_push' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_ecc' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_ecc_correct' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_frame_row' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_input_close' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_input_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_input_open' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_input_read' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_lanes_merge' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_lanes_split' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_packet_build' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_panel_bus' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_panel_find' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_panel_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_panel_parse' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_parser_begin' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_parser_end' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_parser_init' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_parser_push' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_parser_sink' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_finish' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_inject' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_new' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_reset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_send' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_sink' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_turnaround' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_receiver_wait' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_rule_at' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_severity_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_transmitter_finish' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_transmitter_init' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_transmitter_send' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_transmitter_trigger' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_transmitter_wait' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_type_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='dsirx_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='report.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='type-id-1'/>
    <enum-decl name='dsirx_severity' id='type-id-2'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_NOTE' value='0'/>
      <enumerator name='DSIRX_WARNING' value='1'/>
      <enumerator name='DSIRX_ERROR' value='2'/>
    </enum-decl>
    <class-decl name='dsirx_rule' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='severity' type-id='type-id-2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='summary' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='source' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='advice' type-id='type-id-5' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='size_t' type-id='type-id-6' id='type-id-7'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='type-id-3'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='type-id-6'/>
    <qualified-type-def type-id='type-id-1' const='yes' id='type-id-8'/>
    <pointer-type-def type-id='type-id-8' size-in-bits='64' id='type-id-5'/>
    <qualified-type-def type-id='type-id-4' const='yes' id='type-id-9'/>
    <pointer-type-def type-id='type-id-9' size-in-bits='64' id='type-id-10'/>
    <function-decl name='dsirx_rule_at' mangled-name='dsirx_rule_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_rule_at'>
      <parameter type-id='type-id-7' name='index'/>
      <return type-id='type-id-10'/>
    </function-decl>
    <function-decl name='dsirx_severity_name' mangled-name='dsirx_severity_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_severity_name'>
      <parameter type-id='type-id-2' name='severity'/>
      <return type-id='type-id-5'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='version.c' language='LANG_C11'>
    <function-decl name='dsirx_version' mangled-name='dsirx_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_version'>
      <return type-id='type-id-5'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='describe.c' language='LANG_C11'>
    <class-decl name='dsirx_describer' size-in-bits='576' is-struct='yes' visibility='default' id='type-id-11'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='hex_limit' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='state' type-id='type-id-12' visibility='default'/>
      </data-member>
    </class-decl>
    <array-type-def dimensions='1' type-id='type-id-13' size-in-bits='512' id='type-id-12'>
      <subrange length='16' type-id='type-id-6' id='type-id-14'/>
    </array-type-def>
    <pointer-type-def type-id='type-id-1' size-in-bits='64' id='type-id-15'/>
    <pointer-type-def type-id='type-id-11' size-in-bits='64' id='type-id-16'/>
    <function-decl name='dsirx_dcs_name' mangled-name='dsirx_dcs_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_dcs_name'>
      <parameter type-id='type-id-17' name='command'/>
      <return type-id='type-id-5'/>
    </function-decl>
    <function-decl name='dsirx_describe' mangled-name='dsirx_describe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_describe'>
      <parameter type-id='type-id-16' name='describer'/>
      <parameter type-id='type-id-18' name='packet'/>
      <parameter type-id='type-id-15' name='out'/>
      <parameter type-id='type-id-7' name='room'/>
      <return type-id='type-id-7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='decoder.c' language='LANG_C11'>
    <type-decl name='bool' size-in-bits='8' id='type-id-19'/>
    <array-type-def dimensions='1' type-id='type-id-20' size-in-bits='256' id='type-id-21'>
      <subrange length='4' type-id='type-id-6' id='type-id-22'/>
    </array-type-def>
    <enum-decl name='dsirx_bus_time_kind' id='type-id-23'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_BUS_WRITE_CYCLE' value='0'/>
      <enumerator name='DSIRX_BUS_WRITE_HIGH' value='1'/>
      <enumerator name='DSIRX_BUS_WRITE_LOW' value='2'/>
      <enumerator name='DSIRX_BUS_READ_CYCLE' value='3'/>
      <enumerator name='DSIRX_BUS_READ_HIGH' value='4'/>
      <enumerator name='DSIRX_BUS_READ_LOW' value='5'/>
      <enumerator name='DSIRX_BUS_LONGEST_CYCLE' value='6'/>
      <enumerator name='DSIRX_BUS_DATA_SETUP' value='7'/>
      <enumerator name='DSIRX_BUS_DATA_HOLD' value='8'/>
      <enumerator name='DSIRX_BUS_SELECT_SETUP' value='9'/>
      <enumerator name='DSIRX_BUS_SELECT_HOLD' value='10'/>
      <enumerator name='DSIRX_BUS_SELECT_HIGH' value='11'/>
      <enumerator name='DSIRX_BUS_RESET' value='12'/>
    </enum-decl>
    <enum-decl name='dsirx_content' id='type-id-24'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_CONTENT_BYTES' value='0'/>
      <enumerator name='DSIRX_CONTENT_HIDDEN' value='1'/>
      <enumerator name='DSIRX_CONTENT_CALIBRATION' value='2'/>
      <enumerator name='DSIRX_CONTENT_LOST' value='3'/>
    </enum-decl>
    <enum-decl name='dsirx_crc_status' id='type-id-25'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_CRC_NONE' value='0'/>
      <enumerator name='DSIRX_CRC_OK' value='1'/>
      <enumerator name='DSIRX_CRC_BAD' value='2'/>
    </enum-decl>
    <enum-decl name='dsirx_dir' id='type-id-26'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_HOST' value='0'/>
      <enumerator name='DSIRX_PANEL' value='1'/>
    </enum-decl>
    <enum-decl name='dsirx_ecc_status' id='type-id-27'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_ECC_OK' value='0'/>
      <enumerator name='DSIRX_ECC_CORRECTED' value='1'/>
      <enumerator name='DSIRX_ECC_BAD' value='2'/>
    </enum-decl>
    <enum-decl name='dsirx_event_type' id='type-id-28'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_EVENT_START' value='0'/>
      <enumerator name='DSIRX_EVENT_DATA' value='1'/>
      <enumerator name='DSIRX_EVENT_PACKET' value='2'/>
      <enumerator name='DSIRX_EVENT_END' value='3'/>
      <enumerator name='DSIRX_EVENT_TRIGGER' value='4'/>
      <enumerator name='DSIRX_EVENT_TURNAROUND' value='5'/>
      <enumerator name='DSIRX_EVENT_ULPS' value='6'/>
      <enumerator name='DSIRX_EVENT_CLOCK' value='7'/>
      <enumerator name='DSIRX_EVENT_PHASE' value='8'/>
      <enumerator name='DSIRX_EVENT_FINDING' value='9'/>
      <enumerator name='DSIRX_EVENT_FRAME' value='10'/>
      <enumerator name='DSIRX_EVENT_COMMAND' value='11'/>
      <enumerator name='DSIRX_EVENT_I2C' value='12'/>
      <enumerator name='DSIRX_EVENT_RESET' value='13'/>
      <enumerator name='DSIRX_EVENT_BUS_TIME' value='14'/>
      <enumerator name='DSIRX_EVENT_TOUCH' value='15'/>
    </enum-decl>
    <enum-decl name='dsirx_framing' id='type-id-29'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_WHOLE' value='0'/>
      <enumerator name='DSIRX_TRUNCATED' value='1'/>
      <enumerator name='DSIRX_CUT' value='2'/>
      <enumerator name='DSIRX_UNFRAMED' value='3'/>
      <enumerator name='DSIRX_SOME_LANES' value='4'/>
    </enum-decl>
    <enum-decl name='dsirx_mode' id='type-id-30'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_LP' value='0'/>
      <enumerator name='DSIRX_HS' value='1'/>
    </enum-decl>
    <enum-decl name='dsirx_phase_kind' id='type-id-31'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_PHASE_INIT' value='0'/>
      <enumerator name='DSIRX_PHASE_LPX' value='1'/>
      <enumerator name='DSIRX_PHASE_EXIT_MARK' value='2'/>
      <enumerator name='DSIRX_PHASE_LP_PULSE' value='3'/>
      <enumerator name='DSIRX_PHASE_LP_PERIOD' value='4'/>
      <enumerator name='DSIRX_PHASE_TURNAROUND' value='5'/>
      <enumerator name='DSIRX_PHASE_WAKEUP' value='6'/>
      <enumerator name='DSIRX_PHASE_HS_PREPARE' value='7'/>
      <enumerator name='DSIRX_PHASE_HS_ZERO' value='8'/>
      <enumerator name='DSIRX_PHASE_HS_TRAIL' value='9'/>
      <enumerator name='DSIRX_PHASE_EOT' value='10'/>
      <enumerator name='DSIRX_PHASE_HS_EXIT' value='11'/>
      <enumerator name='DSIRX_PHASE_CLK_PREPARE' value='12'/>
      <enumerator name='DSIRX_PHASE_CLK_ZERO' value='13'/>
      <enumerator name='DSIRX_PHASE_CLK_PRE' value='14'/>
      <enumerator name='DSIRX_PHASE_CLK_POST' value='15'/>
      <enumerator name='DSIRX_PHASE_CLK_TRAIL' value='16'/>
      <enumerator name='DSIRX_PHASE_SETUP' value='17'/>
      <enumerator name='DSIRX_PHASE_HOLD' value='18'/>
      <enumerator name='DSIRX_PHASE_LANE_START' value='19'/>
      <enumerator name='DSIRX_PHASE_LP_EDGE' value='20'/>
      <enumerator name='DSIRX_PHASE_EOT_RISE' value='21'/>
    </enum-decl>
    <enum-decl name='dsirx_trigger' id='type-id-32'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_TRIGGER_RESET' value='70'/>
      <enumerator name='DSIRX_TRIGGER_TE' value='186'/>
      <enumerator name='DSIRX_TRIGGER_ACK' value='132'/>
      <enumerator name='DSIRX_TRIGGER_UNKNOWN_5' value='5'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='type-id-33'/>
    <type-decl name='long int' size-in-bits='64' id='type-id-34'/>
    <array-type-def dimensions='1' type-id='type-id-7' size-in-bits='256' id='type-id-35'>
      <subrange length='4' type-id='type-id-6' id='type-id-22'/>
    </array-type-def>
    <class-decl name='dsirx_bus_time' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-36'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='kind' type-id='type-id-23' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='duration' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='resolution' type-id='type-id-37' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_cause' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-38'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='summary' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='advice' type-id='type-id-5' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_data' size-in-bits='768' is-struct='yes' visibility='default' id='type-id-39'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='bytes' type-id='type-id-21' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='size' type-id='type-id-35' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='trail' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='ui_fs' type-id='type-id-40' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='may_lack_lanes' type-id='type-id-19' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_dphy_options' size-in-bits='576' is-struct='yes' visibility='default' id='type-id-41'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='resolution' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='glitch' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='no_lp' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='no_hs' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='one_lp_pin' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='may_lack_lanes' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='reserved' type-id='type-id-42' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_edge' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-43'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='t' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='levels' type-id='type-id-13' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_end' size-in-bits='512' is-struct='yes' visibility='default' id='type-id-44'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='start' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='content' type-id='type-id-24' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='cut' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='ui_fs' type-id='type-id-40' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='sync_on_falling_edge' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='idle_lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='resolution' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='packet_bytes' type-id='type-id-45' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_event' size-in-bits='1024' is-struct='yes' visibility='default' id='type-id-46'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='type' type-id='type-id-28' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='dir' type-id='type-id-26' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='mode' type-id='type-id-30' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='lane' type-id='type-id-33' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='t' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='' type-id='type-id-47' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_finding' size-in-bits='512' is-struct='yes' visibility='default' id='type-id-48'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='rule' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='cause' type-id='type-id-49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='severity' type-id='type-id-2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='message' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='unit' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='measured' type-id='type-id-40' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='min' type-id='type-id-40' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='max' type-id='type-id-40' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_frame' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-50'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='width' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='height' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='rgb' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='stride' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='look' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='bits' type-id='type-id-51' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_packet' size-in-bits='704' is-struct='yes' visibility='default' id='type-id-52'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='bytes' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='size' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='offset' type-id='type-id-45' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='framing' type-id='type-id-29' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='ecc' type-id='type-id-27' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='crc' type-id='type-id-25' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cause' type-id='type-id-49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='vc' type-id='type-id-53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='392'>
        <var-decl name='dt' type-id='type-id-53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='400'>
        <var-decl name='is_long' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='word' type-id='type-id-54' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='payload' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='payload_size' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='duration' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='byte_fs' type-id='type-id-40' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_phase' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-55'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='kind' type-id='type-id-31' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='duration' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='ui_fs' type-id='type-id-40' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='resolution' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='lpx' type-id='type-id-37' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_sink' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-56'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='emit' type-id='type-id-57' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='context' type-id='type-id-58' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_start' size-in-bits='16' is-struct='yes' visibility='default' id='type-id-59'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='endless' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='8'>
        <var-decl name='hides_turnarounds' type-id='type-id-19' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_touch' size-in-bits='80' is-struct='yes' visibility='default' id='type-id-60'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='id' type-id='type-id-53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='8'>
        <var-decl name='type' type-id='type-id-53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='16'>
        <var-decl name='status' type-id='type-id-53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='24'>
        <var-decl name='area' type-id='type-id-53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='x' type-id='type-id-54' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='48'>
        <var-decl name='y' type-id='type-id-54' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='delta' type-id='type-id-54' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_transfer' size-in-bits='384' is-struct='yes' visibility='default' id='type-id-61'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='code' type-id='type-id-54' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='16'>
        <var-decl name='is_read' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='bytes' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='dropped' type-id='type-id-45' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='duration' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cut' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='328'>
        <var-decl name='unanswered' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='336'>
        <var-decl name='refused' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='344'>
        <var-decl name='stopped' type-id='type-id-19' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int64_t' type-id='type-id-34' id='type-id-62'/>
    <typedef-decl name='__uint16_t' type-id='type-id-63' id='type-id-64'/>
    <typedef-decl name='__uint32_t' type-id='type-id-17' id='type-id-65'/>
    <typedef-decl name='__uint64_t' type-id='type-id-6' id='type-id-66'/>
    <typedef-decl name='__uint8_t' type-id='type-id-67' id='type-id-68'/>
    <typedef-decl name='dsirx_time' type-id='type-id-40' id='type-id-37'/>
    <typedef-decl name='int64_t' type-id='type-id-62' id='type-id-40'/>
    <typedef-decl name='uint16_t' type-id='type-id-64' id='type-id-54'/>
    <typedef-decl name='uint32_t' type-id='type-id-65' id='type-id-13'/>
    <typedef-decl name='uint64_t' type-id='type-id-66' id='type-id-45'/>
    <typedef-decl name='uint8_t' type-id='type-id-68' id='type-id-53'/>
    <array-type-def dimensions='1' type-id='type-id-45' size-in-bits='832' id='type-id-69'>
      <subrange length='13' type-id='type-id-6' id='type-id-70'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='type-id-45' size-in-bits='256' id='type-id-42'>
      <subrange length='4' type-id='type-id-6' id='type-id-22'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='type-id-53' size-in-bits='24' id='type-id-51'>
      <subrange length='3' type-id='type-id-6' id='type-id-71'/>
    </array-type-def>
    <union-decl name='__anonymous_union__' size-in-bits='832' is-anonymous='yes' visibility='default' id='type-id-47'>
      <data-member access='public'>
        <var-decl name='reserved' type-id='type-id-69' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='start' type-id='type-id-59' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='data' type-id='type-id-39' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='packet' type-id='type-id-52' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='end' type-id='type-id-44' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='trigger' type-id='type-id-32' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='on' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='phase' type-id='type-id-55' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='finding' type-id='type-id-48' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='frame' type-id='type-id-50' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='transfer' type-id='type-id-61' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='bus_time' type-id='type-id-36' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='touch' type-id='type-id-60' visibility='default'/>
      </data-member>
    </union-decl>
    <type-decl name='unsigned char' size-in-bits='8' id='type-id-67'/>
    <type-decl name='unsigned int' size-in-bits='32' id='type-id-17'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='type-id-63'/>
    <qualified-type-def type-id='type-id-38' const='yes' id='type-id-72'/>
    <pointer-type-def type-id='type-id-72' size-in-bits='64' id='type-id-49'/>
    <qualified-type-def type-id='type-id-41' const='yes' id='type-id-73'/>
    <pointer-type-def type-id='type-id-73' size-in-bits='64' id='type-id-74'/>
    <qualified-type-def type-id='type-id-43' const='yes' id='type-id-75'/>
    <pointer-type-def type-id='type-id-75' size-in-bits='64' id='type-id-76'/>
    <qualified-type-def type-id='type-id-46' const='yes' id='type-id-77'/>
    <pointer-type-def type-id='type-id-77' size-in-bits='64' id='type-id-18'/>
    <qualified-type-def type-id='type-id-53' const='yes' id='type-id-78'/>
    <pointer-type-def type-id='type-id-78' size-in-bits='64' id='type-id-20'/>
    <pointer-type-def type-id='type-id-79' size-in-bits='64' id='type-id-57'/>
    <pointer-type-def type-id='type-id-80' size-in-bits='64' id='type-id-58'/>
    <type-decl name='void' id='type-id-80'/>
    <function-decl name='dsirx_dphy_init' mangled-name='dsirx_dphy_init' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_dphy_init'>
      <parameter type-id='type-id-58' name='memory'/>
      <parameter type-id='type-id-7' name='size'/>
      <parameter type-id='type-id-74' name='options'/>
      <parameter type-id='type-id-56' name='sink'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_dphy_push' mangled-name='dsirx_dphy_push' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_dphy_push'>
      <parameter type-id='type-id-76' name='edges'/>
      <parameter type-id='type-id-7' name='count'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_dphy_finish' mangled-name='dsirx_dphy_finish' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_dphy_finish'>
      <parameter type-id='type-id-37' name='t'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-type size-in-bits='64' id='type-id-79'>
      <parameter type-id='type-id-58'/>
      <parameter type-id='type-id-18'/>
      <return type-id='type-id-80'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='transmitter.c' language='LANG_C11'>
    <class-decl name='dsirx_edge_sink' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-81'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='put' type-id='type-id-82' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='context' type-id='type-id-58' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_transmitter_options' size-in-bits='512' is-struct='yes' visibility='default' id='type-id-83'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='ui' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='lpx' type-id='type-id-37' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='continuous_clock' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='reserved' type-id='type-id-42' visibility='default'/>
      </data-member>
    </class-decl>
    <qualified-type-def type-id='type-id-83' const='yes' id='type-id-84'/>
    <pointer-type-def type-id='type-id-84' size-in-bits='64' id='type-id-85'/>
    <pointer-type-def type-id='type-id-86' size-in-bits='64' id='type-id-82'/>
    <function-decl name='dsirx_transmitter_init' mangled-name='dsirx_transmitter_init' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_transmitter_init'>
      <parameter type-id='type-id-58' name='memory'/>
      <parameter type-id='type-id-7' name='size'/>
      <parameter type-id='type-id-85' name='options'/>
      <parameter type-id='type-id-81' name='sink'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_transmitter_send' mangled-name='dsirx_transmitter_send' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_transmitter_send'>
      <parameter type-id='type-id-26' name='dir'/>
      <parameter type-id='type-id-30' name='mode'/>
      <parameter type-id='type-id-20' name='bytes'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_transmitter_trigger' mangled-name='dsirx_transmitter_trigger' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_transmitter_trigger'>
      <parameter type-id='type-id-26' name='dir'/>
      <parameter type-id='type-id-32' name='trigger'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_transmitter_wait' mangled-name='dsirx_transmitter_wait' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_transmitter_wait'>
      <parameter type-id='type-id-37' name='duration'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_transmitter_finish' mangled-name='dsirx_transmitter_finish' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_transmitter_finish'>
      <return type-id='type-id-37'/>
    </function-decl>
    <function-type size-in-bits='64' id='type-id-86'>
      <parameter type-id='type-id-58'/>
      <parameter type-id='type-id-76'/>
      <return type-id='type-id-80'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='build.c' language='LANG_C11'>
    <pointer-type-def type-id='type-id-53' size-in-bits='64' id='type-id-87'/>
    <function-decl name='dsirx_packet_build' mangled-name='dsirx_packet_build' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_packet_build'>
      <parameter type-id='type-id-87' name='out'/>
      <parameter type-id='type-id-7' name='room'/>
      <parameter type-id='type-id-26' name='dir'/>
      <parameter type-id='type-id-17' name='vc'/>
      <parameter type-id='type-id-17' name='dt'/>
      <parameter type-id='type-id-20' name='payload'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='crc.c' language='LANG_C11'>
    <function-decl name='dsirx_crc' mangled-name='dsirx_crc' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_crc'>
      <parameter type-id='type-id-54' name='crc'/>
      <parameter type-id='type-id-20' name='data'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-54'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='crc_slice8.c' language='LANG_C11'>
    <function-decl name='dsirx_crc_slice8' mangled-name='dsirx_crc_slice8' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_crc_slice8'>
      <parameter type-id='type-id-54' name='crc'/>
      <parameter type-id='type-id-20' name='data'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-54'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='crc_table.c' language='LANG_C11'>
    <function-decl name='dsirx_crc_table' mangled-name='dsirx_crc_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_crc_table'>
      <parameter type-id='type-id-54' name='crc'/>
      <parameter type-id='type-id-20' name='data'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-54'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='ecc.c' language='LANG_C11'>
    <function-decl name='dsirx_ecc' mangled-name='dsirx_ecc' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_ecc'>
      <parameter type-id='type-id-20' name='header'/>
      <return type-id='type-id-53'/>
    </function-decl>
    <function-decl name='dsirx_ecc_correct' mangled-name='dsirx_ecc_correct' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_ecc_correct'>
      <parameter type-id='type-id-87' name='header'/>
      <return type-id='type-id-27'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='lanes.c' language='LANG_C11'>
    <qualified-type-def type-id='type-id-7' const='yes' id='type-id-88'/>
    <pointer-type-def type-id='type-id-88' size-in-bits='64' id='type-id-89'/>
    <qualified-type-def type-id='type-id-20' const='yes' id='type-id-90'/>
    <pointer-type-def type-id='type-id-90' size-in-bits='64' id='type-id-91'/>
    <pointer-type-def type-id='type-id-7' size-in-bits='64' id='type-id-92'/>
    <qualified-type-def type-id='type-id-87' const='yes' id='type-id-93'/>
    <pointer-type-def type-id='type-id-93' size-in-bits='64' id='type-id-94'/>
    <function-decl name='dsirx_lanes_merge' mangled-name='dsirx_lanes_merge' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_lanes_merge'>
      <parameter type-id='type-id-87' name='out'/>
      <parameter type-id='type-id-91' name='lane'/>
      <parameter type-id='type-id-89' name='size'/>
      <parameter type-id='type-id-17' name='lanes'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='dsirx_lanes_split' mangled-name='dsirx_lanes_split' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_lanes_split'>
      <parameter type-id='type-id-94' name='lane'/>
      <parameter type-id='type-id-92' name='size'/>
      <parameter type-id='type-id-17' name='lanes'/>
      <parameter type-id='type-id-20' name='in'/>
      <parameter type-id='type-id-7' name='total'/>
      <return type-id='type-id-80'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='parser.c' language='LANG_C11'>
    <class-decl name='dsirx_parser_options' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-95'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='mend' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='reserved' type-id='type-id-42' visibility='default'/>
      </data-member>
    </class-decl>
    <qualified-type-def type-id='type-id-95' const='yes' id='type-id-96'/>
    <pointer-type-def type-id='type-id-96' size-in-bits='64' id='type-id-97'/>
    <function-decl name='dsirx_parser_init' mangled-name='dsirx_parser_init' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_parser_init'>
      <parameter type-id='type-id-58' name='memory'/>
      <parameter type-id='type-id-7' name='size'/>
      <parameter type-id='type-id-97' name='options'/>
      <parameter type-id='type-id-56' name='sink'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_parser_begin' mangled-name='dsirx_parser_begin' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_parser_begin'>
      <parameter type-id='type-id-26' name='dir'/>
      <parameter type-id='type-id-30' name='mode'/>
      <parameter type-id='type-id-37' name='t'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_parser_push' mangled-name='dsirx_parser_push' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_parser_push'>
      <parameter type-id='type-id-20' name='bytes'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_parser_end' mangled-name='dsirx_parser_end' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_parser_end'>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_parser_sink' mangled-name='dsirx_parser_sink' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_parser_sink'>
      <return type-id='type-id-56'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='types.c' language='LANG_C11'>
    <function-decl name='dsirx_type_name' mangled-name='dsirx_type_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_type_name'>
      <parameter type-id='type-id-26' name='dir'/>
      <parameter type-id='type-id-17' name='dt'/>
      <return type-id='type-id-5'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='input.c' language='LANG_C11'>
    <enum-decl name='dsirx_bus' id='type-id-98'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_BUS_NONE' value='0'/>
      <enumerator name='DSIRX_BUS_SPI9' value='1'/>
      <enumerator name='DSIRX_BUS_SPI16' value='2'/>
      <enumerator name='DSIRX_BUS_I2C' value='3'/>
    </enum-decl>
    <type-decl name='float' size-in-bits='32' id='type-id-99'/>
    <class-decl name='dsirx_input_options' size-in-bits='704' is-struct='yes' visibility='default' id='type-id-100'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='format' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='map' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='lanes' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='mend' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='bus' type-id='type-id-98' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='sequence' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='lp_threshold' type-id='type-id-99' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='hs_threshold' type-id='type-id-99' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='unlimited' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='reserved' type-id='type-id-42' visibility='default'/>
      </data-member>
    </class-decl>
    <qualified-type-def type-id='type-id-5' const='yes' id='type-id-101'/>
    <pointer-type-def type-id='type-id-101' size-in-bits='64' id='type-id-102'/>
    <qualified-type-def type-id='type-id-100' const='yes' id='type-id-103'/>
    <pointer-type-def type-id='type-id-103' size-in-bits='64' id='type-id-104'/>
    <function-decl name='dsirx_input_open' mangled-name='dsirx_input_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_input_open'>
      <parameter type-id='type-id-102' name='paths'/>
      <parameter type-id='type-id-7' name='count'/>
      <parameter type-id='type-id-104' name='options'/>
      <parameter type-id='type-id-56' name='sink'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_input_read' mangled-name='dsirx_input_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_input_read'>
      <return type-id='type-id-19'/>
    </function-decl>
    <function-decl name='dsirx_input_error' mangled-name='dsirx_input_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_input_error'>
      <return type-id='type-id-5'/>
    </function-decl>
    <function-decl name='dsirx_input_close' mangled-name='dsirx_input_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_input_close'>
      <return type-id='type-id-80'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='builtin.c' language='LANG_C11'>
    <function-decl name='dsirx_panel_bus' mangled-name='dsirx_panel_bus' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_panel_bus'>
      <return type-id='type-id-98'/>
    </function-decl>
    <function-decl name='dsirx_panel_find' mangled-name='dsirx_panel_find' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_panel_find'>
      <parameter type-id='type-id-5' name='name'/>
      <return type-id='type-id-80'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='parse.c' language='LANG_C11'>
    <function-decl name='dsirx_panel_free' mangled-name='dsirx_panel_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_panel_free'>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_panel_parse' mangled-name='dsirx_panel_parse' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_panel_parse'>
      <parameter type-id='type-id-5' name='text'/>
      <parameter type-id='type-id-7' name='size'/>
      <parameter type-id='type-id-15' name='error'/>
      <parameter type-id='type-id-7' name='error_room'/>
      <return type-id='type-id-80'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='receiver.c' language='LANG_C11'>
    <enum-decl name='dsirx_reply_kind' id='type-id-105'>
      <underlying-type type-id='type-id-3'/>
      <enumerator name='DSIRX_REPLY_NONE' value='0'/>
      <enumerator name='DSIRX_REPLY_ACK' value='1'/>
      <enumerator name='DSIRX_REPLY_TE' value='2'/>
      <enumerator name='DSIRX_REPLY_PACKETS' value='3'/>
    </enum-decl>
    <class-decl name='dsirx_receiver_options' size-in-bits='448' is-struct='yes' visibility='default' id='type-id-106'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='mid_run' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='8'>
        <var-decl name='frames' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='frame_limit' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='width' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='height' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='rgb565_le' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='picture_channels' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='reserved' type-id='type-id-42' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dsirx_reply' size-in-bits='384' is-struct='yes' visibility='default' id='type-id-107'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='kind' type-id='type-id-105' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='bytes' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='data' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='data_size' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='errors' type-id='type-id-17' visibility='default'/>
      </data-member>
    </class-decl>
    <qualified-type-def type-id='type-id-106' const='yes' id='type-id-108'/>
    <pointer-type-def type-id='type-id-108' size-in-bits='64' id='type-id-109'/>
    <qualified-type-def type-id='type-id-107' const='yes' id='type-id-110'/>
    <pointer-type-def type-id='type-id-110' size-in-bits='64' id='type-id-111'/>
    <function-decl name='dsirx_receiver_sink' mangled-name='dsirx_receiver_sink' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_sink'>
      <return type-id='type-id-56'/>
    </function-decl>
    <function-decl name='dsirx_receiver_new' mangled-name='dsirx_receiver_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_new'>
      <parameter type-id='type-id-109' name='options'/>
      <parameter type-id='type-id-56' name='sink'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_receiver_free' mangled-name='dsirx_receiver_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_free'>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_receiver_send' mangled-name='dsirx_receiver_send' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_send'>
      <parameter type-id='type-id-30' name='mode'/>
      <parameter type-id='type-id-20' name='bytes'/>
      <parameter type-id='type-id-7' name='size'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_receiver_wait' mangled-name='dsirx_receiver_wait' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_wait'>
      <parameter type-id='type-id-37' name='duration'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_receiver_reset' mangled-name='dsirx_receiver_reset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_reset'>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_receiver_inject' mangled-name='dsirx_receiver_inject' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_inject'>
      <parameter type-id='type-id-17' name='error_bits'/>
      <return type-id='type-id-80'/>
    </function-decl>
    <function-decl name='dsirx_receiver_turnaround' mangled-name='dsirx_receiver_turnaround' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_turnaround'>
      <return type-id='type-id-111'/>
    </function-decl>
    <function-decl name='dsirx_receiver_finish' mangled-name='dsirx_receiver_finish' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_receiver_finish'>
      <return type-id='type-id-80'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='look.c' language='LANG_C11'>
    <qualified-type-def type-id='type-id-50' const='yes' id='type-id-112'/>
    <pointer-type-def type-id='type-id-112' size-in-bits='64' id='type-id-113'/>
    <function-decl name='dsirx_frame_row' mangled-name='dsirx_frame_row' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='dsirx_frame_row'>
      <parameter type-id='type-id-113' name='frame'/>
      <parameter type-id='type-id-17' name='y'/>
      <parameter type-id='type-id-17' name='look'/>
      <parameter type-id='type-id-87' name='rgb'/>
      <return type-id='type-id-80'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
