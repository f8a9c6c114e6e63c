package dev.balk.app.web;

final class TellQuestion implements Question {
    @Override
    public Answer answer(Scenario scenario) {
        return new Answer("");
    }
}
