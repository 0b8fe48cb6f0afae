"""The parts of the build that pyproject.toml cannot express: compiling the engine, and placing the pages."""

import sys
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

# msgspec builds its classes with a metaclass, which mypyc cannot compile. These two have none.
COMPILED_MESSAGES = {"codes", "vocabulary"}


class BuildEngineIfPossible(build_ext):
    """Without a working C compiler the engine runs as plain Python."""

    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            self.warn(f"the engine will run uncompiled: {error}")
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)


def engine_extensions() -> list:
    # A checkout stays uncompiled, so that no stale binary hides an edit.
    if "bdist_wheel" not in sys.argv:
        return []
    from mypyc.build import mypycify

    modules = [
        str(path)
        for path in sorted(Path("engine").rglob("*.py"))
        if path.stem != "__init__" and (path.parent.name != "messages" or path.stem in COMPILED_MESSAGES)
    ]
    # No configuration file: the project's loads Django, which the build does not have.
    return mypycify(["--config-file=", "--strict", *modules], group_name="engine.compiled")


setup(
    packages=[*find_packages(include=["engine*", "venue*", "console*"]), "console.templates", "console.static"],
    package_dir={"console.templates": "templates", "console.static": "static"},
    package_data={
        "console.templates": ["**/*.html", "**/*.txt"],
        "console.static": ["**/*.*"],
        "venue.refdata": ["*.toml"],
    },
    include_package_data=False,
    ext_modules=engine_extensions(),
    cmdclass={"build_ext": BuildEngineIfPossible},
)
