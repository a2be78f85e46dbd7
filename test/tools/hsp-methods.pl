# Prints what BioPerl computes for each HSP of a BLAST report, as one line of JSON each.
use strict;
use warnings;
use Bio::SearchIO;
use JSON::PP;

my $report = Bio::SearchIO->new(-format => 'blast', -file => $ARGV[0]);
while (my $result = $report->next_result) {
    for my $hsp (map { $_->hsps } $result->hits) {
        my %values = (rank => $hsp->rank + 0, length => $hsp->length('total') + 0);
        for my $side (qw(query hit)) {
            $values{$side} = {
                range     => [map { $_ + 0 } $hsp->range($side)],
                gaps      => $hsp->gaps($side) + 0,
                row       => $hsp->seq_str($side),
                identical => [map { $_ + 0 } $hsp->seq_inds($side, 'identical')],
                conserved => [map { $_ + 0 } $hsp->seq_inds($side, 'conserved')],
                fractions => [map { $_ + 0 } $hsp->frac_identical($side), $hsp->frac_conserved($side)],
                matches   => [map { $_ + 0 } $hsp->matches(-seq => $side)],
            };
        }
        print encode_json(\%values), "\n";
    }
}
