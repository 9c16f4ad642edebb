#!/usr/bin/env bash
# Turns one frame of bus traffic (CSV: line,slot,owner,address,data) on standard input into a
# probe's reference on standard output. See README.md for the format.
set -euo pipefail

perl -F, -ane '
  next if $. == 1;
  chomp(my ($line, $slot, $owner, $address, $data) = @F);
  my $position = $line * 256 + $slot;
  my $step = $address eq "" ? "-" : hex($address) - $last{$owner};
  $last{$owner} = hex $address if $address ne "";
  print join(" ", $position - $previous, $owner, $step, $data eq "" ? "-" : $data), "\n";
  $previous = $position;
' | gzip -9n
