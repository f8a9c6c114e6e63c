package dev.balk.app.chart.files;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints a picture as pixels, and records how many make a metre, so that a document shows it at its size. */
final class Png {
    private static final String METADATA = "javax_imageio_png_1.0";
    private static final double POINTS_PER_METRE = 72 / 0.0254;

    private Png() {}

    static byte[] of(Artwork artwork) {
        BufferedImage image = paint(artwork);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
            addResolution(metadata, artwork.frame());
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    private static void addResolution(IIOMetadata metadata, Frame frame) throws IIOInvalidTreeException {
        // Rounded up, or a journal's check would find 299.99 dots per inch.
        String perMetre = Long.toString((long) Math.ceil(POINTS_PER_METRE * frame.dots() / frame.points()));
        IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
        resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
        resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
        resolution.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        root.appendChild(resolution);
        metadata.mergeTree(METADATA, root);
    }

    private static BufferedImage paint(Artwork artwork) {
        Frame frame = artwork.frame();
        BufferedImage image = new BufferedImage(
                (int) Math.round(frame.dots() * frame.width()),
                (int) Math.round(frame.dots() * frame.height()),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        // Or black would show along an edge that falls within a pixel.
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(frame.dots(), frame.dots());
        artwork.paintShapes(graphics);
        for (Typesetter.Run run : artwork.text()) {
            graphics.setColor(run.colour());
            graphics.fill(run.place().createTransformedShape(run.glyphs().getOutline()));
        }
        graphics.dispose();
        return image;
    }
}
