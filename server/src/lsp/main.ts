// The entry point of the language server.
import { countOwnTimeOnly } from '../system/thread-time';
import { serve } from './server';

countOwnTimeOnly();
serve();
