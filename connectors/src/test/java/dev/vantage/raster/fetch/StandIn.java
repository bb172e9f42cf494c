package dev.vantage.raster.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.vantage.crs.Crs;
import dev.vantage.raster.tiff.MadeUpCog;
import dev.vantage.terrain.Grid;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** A mirror of small, made-up Copernicus tiles on loopback, whose answers a test may spoil. */
final class StandIn implements AutoCloseable {
    static final int ROWS = 240;

    final Map<String, byte[]> files = new ConcurrentHashMap<>();
    final AtomicLong bytesSent = new AtomicLong();
    final AtomicInteger requests = new AtomicInteger();
    volatile UnaryOperator<Answer> fault = answer -> answer;
    volatile boolean servesRanges = true;

    private final Path scratch;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    /** An answer, of whose body only the first {@code sent} bytes leave. */
    record Answer(String path, int status, long start, byte[] body, int sent) {
        Answer withStatus(int other) {
            return new Answer(path, other, 0, new byte[0], 0);
        }

        Answer cutTo(int bytes) {
            return new Answer(path, status, start, body, Math.min(sent, bytes));
        }

        Answer withBitFlipped(int at) {
            byte[] other = body.clone();
            other[at] ^= 16;
            return new Answer(path, status, start, other, sent);
        }
    }

    StandIn(Path scratch) throws IOException {
        this.scratch = scratch;
        server.createContext("/dem/", this::answer);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/dem";
    }

    int requests() {
        return requests.get();
    }

    /** Gentle hills from 200 to 400 m. */
    static double height(double lon, double lat) {
        return 300 + 100 * Math.sin(Math.toRadians(lon) * 600) * Math.cos(lat * 13);
    }

    /** Adds the tiles of GLO-30 at pairs of latitude and longitude, and lists them. */
    StandIn withLand(int... corners) throws IOException {
        StringBuilder list = new StringBuilder();
        for (int i = 0; i < corners.length; i += 2) {
            list.append(add(Copernicus.GLO_30, new DegreeSquare(corners[i], corners[i + 1]), true))
                    .append("\r\n");
        }
        files.put("tileList.txt", list.toString().getBytes(UTF_8));
        return this;
    }

    String add(Copernicus model, DegreeSquare square, boolean deflate) throws IOException {
        int cols = square.lat() >= 50 ? ROWS * 2 / 3 : ROWS;
        Grid grid = new Grid(
                cols,
                ROWS,
                square.lon() - 0.5 / cols,
                square.lat() + 1 + 0.5 / ROWS,
                1.0 / cols,
                1.0 / ROWS,
                Crs.WGS84);
        files.put(
                RemoteTile.path(model.tileName(square)),
                MadeUpCog.bytes(scratch, grid, 64, deflate, (row, col) -> height(grid.x(col), grid.y(row))));
        return model.tileName(square);
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.incrementAndGet();
        String path = exchange.getRequestURI().getPath().substring("/dem/".length());
        byte[] file = files.getOrDefault(path, new byte[0]);
        String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
        int start = servesRanges ? Math.min(file.length, Integer.parseInt(range[1])) : 0;
        int end = servesRanges ? Math.min(file.length, Integer.parseInt(range[2]) + 1) : file.length;
        Answer answer = fault.apply(new Answer(
                path,
                file.length == 0 ? 404 : servesRanges ? 206 : 200,
                start,
                Arrays.copyOfRange(file, start, end),
                end - start));
        exchange.getResponseHeaders().add("ETag", "\"" + Arrays.hashCode(file) + "\"");
        exchange.getResponseHeaders()
                .add(
                        "Content-Range",
                        "bytes " + answer.start + "-" + (answer.start + answer.body.length - 1) + "/" + file.length);
        exchange.getResponseHeaders().add("Location", address() + "/elsewhere");
        // Without this, each small answer waits for a delayed acknowledgement.
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(answer.status, answer.body.length == 0 ? -1 : answer.body.length);
        bytesSent.addAndGet(answer.sent);
        exchange.getResponseBody().write(answer.body, 0, answer.sent);
        exchange.getResponseBody().flush();
        if (answer.sent < answer.body.length) {
            throw new IOException("the server drops the connection");
        }
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
