dulse_add_layer(io
    # Bytes and text
    byte_source.cpp fields.cpp handles.cpp seekable_file.cpp temporary.cpp text.cpp text_decoder.cpp
    # Sequences
    bases.cpp fasta_index.cpp fasta_scan.cpp genome.cpp sequence_reader.cpp
    # Annotation
    bed.cpp exons.cpp gff.cpp region.cpp transcripts.cpp
    # Aligned reads
    alignment_file.cpp alignment_index.cpp evidence.cpp indexed_reads.cpp read_tile.cpp
    # Queries
    alignment_queries.cpp query.cpp reference_queries.cpp)
target_link_libraries(dulse_io PRIVATE PkgConfig::htslib fmt::fmt hwy::hwy TBB::tbb)
