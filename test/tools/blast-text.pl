# Prints what BioPerl reads in a pairwise report on standard input, one JSON array per HSP.
use strict;
use warnings;
use Bio::SearchIO;
use JSON::PP;

my $report = Bio::SearchIO->new(-format => 'blast', -fh => \*STDIN);
while (my $result = $report->next_result) {
  while (my $hit = $result->next_hit) {
    while (my $hsp = $hit->next_hsp) {
      my @numbers = (
        $result->query_length, $hit->length, $hsp->evalue, $hsp->bits, $hsp->score,
        $hsp->length('total'), $hsp->num_identical, $hsp->num_conserved,
        map { $hsp->start($_), $hsp->end($_), $hsp->strand($_) } 'query', 'hit'
      );
      print encode_json([$result->query_name, $hit->name, $hsp->query_string, $hsp->hit_string, map { "$_" } @numbers]), "\n";
    }
  }
}
