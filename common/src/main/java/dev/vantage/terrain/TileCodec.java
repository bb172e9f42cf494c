package dev.vantage.terrain;

import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/**
 * Packs a tile without loss: differences along each row, zigzag, one plane for each byte, then LZ4. The planes put
 * the mostly zero upper bytes side by side, which is what LZ4 can use.
 */
final class TileCodec {
    private static final LZ4Factory LZ4 = LZ4Factory.fastestInstance();
    private static final int N = Tiles.CELLS;

    private TileCodec() {}

    /** Two planes if int16 holds every height, with its least value for a void; otherwise four, of float32. */
    static byte[] planes(float[] tile) {
        byte[] narrow = int16Planes(tile);
        return narrow != null ? narrow : float32Planes(tile);
    }

    /** The first byte gives the number of planes. */
    static byte[] compress(byte[] planes) {
        byte[] packed = new byte[1 + LZ4.fastCompressor().maxCompressedLength(planes.length)];
        packed[0] = (byte) (planes.length / N);
        int length = LZ4.fastCompressor().compress(planes, 0, planes.length, packed, 1);
        return Arrays.copyOf(packed, 1 + length);
    }

    static float[] decode(byte[] packed) {
        byte[] planes = new byte[packed[0] * N];
        LZ4.safeDecompressor().decompress(packed, 1, packed.length - 1, planes, 0);
        return packed[0] == Short.BYTES ? fromInt16(planes) : fromFloat32(planes);
    }

    /** Null if some height does not fit. */
    private static byte @Nullable [] int16Planes(float[] tile) {
        byte[] planes = new byte[2 * N];
        int previous = 0;
        for (int i = 0; i < N; i++) {
            int value = (int) tile[i];
            if (value != tile[i] || value <= Short.MIN_VALUE || value > Short.MAX_VALUE) {
                if (!Float.isNaN(tile[i])) {
                    return null;
                }
                value = Short.MIN_VALUE;
            }
            int code = zigzag((short) (value - previous));
            planes[i] = (byte) code;
            planes[N + i] = (byte) (code >> 8);
            previous = value;
        }
        return planes;
    }

    private static float[] fromInt16(byte[] planes) {
        float[] tile = new float[N];
        int sum = 0;
        for (int i = 0; i < N; i++) {
            sum += unzigzag((planes[i] & 0xff) | (planes[N + i] & 0xff) << 8);
            tile[i] = (short) sum == Short.MIN_VALUE ? Float.NaN : (short) sum;
        }
        return tile;
    }

    private static byte[] float32Planes(float[] tile) {
        byte[] planes = new byte[4 * N];
        int previous = 0;
        for (int i = 0; i < N; i++) {
            int value = Float.floatToIntBits(tile[i]);
            int code = zigzag(value - previous);
            for (int plane = 0; plane < 4; plane++) {
                planes[plane * N + i] = (byte) (code >> (8 * plane));
            }
            previous = value;
        }
        return planes;
    }

    private static float[] fromFloat32(byte[] planes) {
        float[] tile = new float[N];
        int sum = 0;
        for (int i = 0; i < N; i++) {
            sum += unzigzag((planes[i] & 0xff)
                    | (planes[N + i] & 0xff) << 8
                    | (planes[2 * N + i] & 0xff) << 16
                    | planes[3 * N + i] << 24);
            tile[i] = Float.intBitsToFloat(sum);
        }
        return tile;
    }

    private static int zigzag(int difference) {
        return (difference << 1) ^ (difference >> 31);
    }

    private static int unzigzag(int code) {
        return (code >>> 1) ^ -(code & 1);
    }
}
