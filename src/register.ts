// The entry for a framework. Its types, in types/, add the tag to that framework's templates.
import './index.js';
