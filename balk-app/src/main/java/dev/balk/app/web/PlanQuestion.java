package dev.balk.app.web;

final class PlanQuestion implements Question {
    @Override
    public Answer answer(Scenario scenario) {
        return new Answer("");
    }
}
