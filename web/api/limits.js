/** max_file_bytes of the core, which makes the refusal. Nothing need be copied far beyond it. */
export const MAX_FILE_BYTES = 8 << 20;
