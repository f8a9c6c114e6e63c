package dev.balk.app.web;

final class PolicyQuestion implements Question {
    @Override
    public Answer answer(Scenario scenario) {
        return new Answer("");
    }
}
