# Stands in for Vivado and Platform Designer: runs the script named by SCRIPT, and prints each call as one line, with
# tabs between its words. Only these commands exist, each with the arguments that its tool takes.
proc record {args} {
  puts [join $args \t]
}

# Returns the arguments that are no option, after recording those that are.
proc options {command switches valued words} {
  set rest {}
  while {[llength $words] > 0} {
    set words [lassign $words word]
    if {$word in $valued} {
      set words [lassign $words value]
      record option $command $word $value
    } elseif {[string match -* $word] && $word ni $switches} {
      error "$command has no option $word"
    } elseif {$word ni $switches} {
      lappend rest $word
    }
  }
  return $rest
}

proc create_project {args} { record create_project {*}[options create_project -force -part $args] }
proc add_files {args} { record add_files {*}[lindex [options add_files -norecurse {} $args] 0] }
proc current_fileset {} { return fileset }
proc set_property {name value object} { record property $object $name $value }
proc close_project {} { record close_project }
namespace eval ipx {
  proc package_project {args} {
    record package {*}[options package_project {-import_files -force} {-root_dir -vendor -library -taxonomy} $args]
  }
  proc current_core {} { return core }
  proc add_bus_interface {name core} { return $core/$name }
  proc add_port_map {role bus} { return $bus/$role }
  proc add_bus_parameter {name bus} { return $bus/$name }
  foreach command {remove_all_bus_interface create_xgui_files update_checksums check_integrity save_core} {
    proc $command {core} "record $command \$core"
  }
}

package provide qsys 16.1
foreach {command parameters} {
  set_module_property {name value}
  add_fileset {name kind callback title}
  set_fileset_property {fileset name value}
  add_fileset_file {file type source path attributes}
  add_interface {name type direction}
  set_interface_property {interface name value}
  add_interface_port {interface port role direction width}
} {
  proc $command $parameters "record $command \$[join $parameters { $}]"
}

source $env(SCRIPT)
