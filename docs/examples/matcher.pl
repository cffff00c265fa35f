use strict;
use warnings;
use JSON::PP;

$| = 1;    # Flush each answer.
while (my $line = <STDIN>) {
    my ($times, $distances, $classes, $epsilon) = @{ decode_json($line) }{qw(times distances classes epsilon)};
    my (@events, %matched, @matches);
    for my $j (0 .. $#$times) {
        for my $i (grep { !$classes || $classes->[$_] != $classes->[$j] } 0 .. $j - 1) {
            push @events, [$i, $j, $times->[$j] + ($distances->[$i][$j] + $times->[$j] - $times->[$i]) / $epsilon];
        }
    }
    for my $event (sort { $a->[2] <=> $b->[2] } @events) {
        next if $matched{ $event->[0] } || $matched{ $event->[1] };
        $matched{$_} = 1 for @$event[0, 1];
        push @matches, $event;
    }
    print encode_json(\@matches), "\n";
}
