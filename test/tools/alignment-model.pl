# Reads alignments as a JSON array on standard input, and writes what BioPerl computes for each.
use strict;
use warnings;
use Bio::LocatableSeq;
use Bio::SimpleAlign;
use JSON::PP;

sub location {
    my ($location) = @_;
    return $location ? [ $location->location_type eq 'EXACT' ? 'exact' : 'between', 0 + $location->start, 0 + $location->end ] : undef;
}

sub describe { return [ map { [ $_->get_nse, $_->seq ] } @_ ] }

sub values_of_row {
    my ($row) = @_;
    return {
        gaps      => $row->num_gaps,
        columns   => [ map { 0 + $row->column_from_residue_number($_) } $row->start .. $row->end ],
        locations => [ map { location( $row->location_from_column($_) ) } 1 .. $row->length ],
        revcom    => $row->alphabet eq 'protein' ? undef : describe( $row->revcom ),
    };
}

sub values_of {
    my ($record) = @_;
    my $alignment = Bio::SimpleAlign->new( -verbose => -1 );
    for my $row ( @{ $record->{sequences} } ) {
        my %values = map { ( "-$_" => $row->{$_} ) } qw(id start end strand);
        $alignment->add_seq( Bio::LocatableSeq->new( %values, -seq => $row->{sequence}, -alphabet => $record->{alphabet} ) );
    }
    return {
        residues   => $alignment->num_residues,
        symbols    => [ sort $alignment->symbol_chars ],
        consensus  => [ map { $alignment->consensus_string($_) } 0, 50, 75, 100 ],
        iupac      => $record->{alphabet} eq 'protein' ? undef : $alignment->consensus_iupac,
        matchLine  => $alignment->match_line,
        identities => [
            map { sprintf '%.8f', $_ } $alignment->average_percentage_identity,
            map { $alignment->overall_percentage_identity($_) } qw(align short long)
        ],
        rows   => [ map { values_of_row($_) } $alignment->each_seq ],
        slice  => describe( $alignment->slice( 4, 9 )->each_seq ),
        purged => describe( $alignment->purge(0.7) ),
    };
}

local $/;
print encode_json( [ map { values_of($_) } @{ decode_json(<STDIN>) } ] );
