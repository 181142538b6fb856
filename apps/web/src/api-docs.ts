import renderReference from 'swagger-ui-dist/swagger-ui-es-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';

renderReference({
  url: '/api/openapi.json',
  dom_id: '#reference',
  deepLinking: true,
  filter: true,
  tagsSorter: 'alpha',
  defaultModelsExpandDepth: 0,
  // Without this, Swagger UI sends the document's URL to swagger.io for validation.
  validatorUrl: null,
});
