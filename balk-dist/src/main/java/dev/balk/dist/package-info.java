/** Makes the generated files of a release. It runs in the build, and is not shipped. */
@NullMarked
package dev.balk.dist;

import org.jspecify.annotations.NullMarked;
