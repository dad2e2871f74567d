#include <dulse/io/text/handles.hpp>

#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <htslib/sam.h>

namespace dulse::io {

void Close::operator()(BGZF* stream) const {
    // bgzf_close frees nothing of a stream that has met an I/O error.
    hclearerr(stream->fp);
    bgzf_close(stream);
}

void Close::operator()(bam1_t* record) const { bam_destroy1(record); }
void Close::operator()(hFILE* stream) const { hclose_abruptly(stream); }
void Close::operator()(htsFile* file) const { hts_close(file); }
void Close::operator()(hts_idx_t* index) const { hts_idx_destroy(index); }
void Close::operator()(hts_itr_t* iterator) const { hts_itr_destroy(iterator); }
void Close::operator()(sam_hdr_t* header) const { sam_hdr_destroy(header); }

}  // namespace dulse::io
