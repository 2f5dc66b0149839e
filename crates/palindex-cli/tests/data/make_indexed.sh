#!/bin/sh
# Makes a VCF and a BCF file with their indexes: a SNP every 1,000 bases of two contigs of ACAC….
# The one at a:40001 has a genotype that names an allele which ALT lacks.
set -eu
cd "$(dirname "$0")"
{
    printf '##fileformat=VCFv4.2\n##contig=<ID=a>\n##contig=<ID=b>\n'
    printf '##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">\n'
    printf '#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n'
    for contig in a b; do
        for position in $(seq 1 1000 99001); do
            [ "$contig$position" = a40001 ] && call='0|2' || call='0|1'
            printf '%s\t%s\t.\tA\tG\t.\t.\t.\tGT\t%s\n' "$contig" "$position" "$call"
        done
    done
} | bcftools view --no-version -Oz -o sites.vcf.gz
bcftools view --no-version -Ob -o sites.bcf sites.vcf.gz
bcftools index -ft sites.vcf.gz
bcftools index -fc sites.vcf.gz
bcftools index -f sites.bcf
