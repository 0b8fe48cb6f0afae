from engine.messages.settings import Settings


def current_settings() -> Settings:
    return Settings()
