use strict;
use warnings;
use Bio::SearchIO;

my ($hsps, $positions) = (0, 0);
my $report = Bio::SearchIO->new(-format => 'blast', -file => $ARGV[0]);
while (my $result = $report->next_result) {
    while (my $hit = $result->next_hit) {
        while (my $hsp = $hit->next_hsp) {
            $hsps++;
            $positions += $hsp->start($_) + $hsp->end($_) for qw(query hit);
        }
    }
}
print "$hsps $positions\n";
