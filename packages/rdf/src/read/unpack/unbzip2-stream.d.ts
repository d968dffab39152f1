declare module "unbzip2-stream/lib/bzip2.js" {
  /** Gives the next `count` bits; null skips to the next whole byte. */
  type BitReader = (count: number | null) => number;

  const bzip2: {
    /** The size of the stream's blocks, in units of 100,000 bytes. */
    header(bits: BitReader): number;
    /** Decodes one block and returns the stream's checksum so far, or null at the stream's end. */
    decompress(
      bits: BitReader,
      emit: (byte: number) => void,
      scratch: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
