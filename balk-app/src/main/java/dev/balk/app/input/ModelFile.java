package dev.balk.app.input;

import java.io.InputStream;

public final class ModelFile {
    private ModelFile() {}

    public static ModelFile read(String path, InputStream stdin) {
        throw new BadInput("model files are not read yet.");
    }

    public static ModelFile parse(String sourceName, byte[] content) {
        throw new BadInput("model files are not read yet.");
    }

    public ModelFile with(String assignment) {
        throw new BadInput("model files are not read yet.");
    }

    public Model model() {
        throw new BadInput("model files are not read yet.");
    }
}
